type LoggedArguments = Record<string, string | number | boolean | null>

/** Only these text fields are logged. Any other text may be a secret or a client's details. */
const LOGGED_TEXT_FIELDS = new Set([
  'action',
  'bookingMode',
  'event',
  'job',
  'kind',
  'network',
  'outcome',
  'role',
  'service',
  'template',
  'timeZone',
])

const isIdField = (name: string): boolean => /(^id|Id)s?$/.test(name)

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)

/** Lists a call's arguments, with the fields of `input` flattened into them. */
const listFields = (args: unknown): [string, unknown][] =>
  Object.entries(isRecord(args) ? args : {}).flatMap(([name, value]) =>
    name === 'input' && isRecord(value) ? Object.entries(value) : [[name, value]]
  )

export const findIdsInArguments = (args: unknown): unknown[] =>
  listFields(args).flatMap(([name, value]) => (isIdField(name) ? value : []))

function toLoggedValue(name: string, value: unknown): LoggedArguments[string] {
  if (typeof value === 'number' || typeof value === 'boolean') return value
  if (value instanceof Date) return value.toISOString()
  return LOGGED_TEXT_FIELDS.has(name) && typeof value === 'string' ? value.slice(0, 60) : null
}

export const toLoggedArguments = (args: unknown): LoggedArguments =>
  Object.fromEntries(
    listFields(args)
      .filter(([name]) => !isIdField(name) && !['idempotencyKey', 'requestKey'].includes(name))
      .map(([name, value]) => [name, toLoggedValue(name, value)])
  )
