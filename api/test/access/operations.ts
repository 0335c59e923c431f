// Builds a call to any root field from the schema alone, so that new fields need no fixtures.
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql'
import { graphql } from 'test/graphql'

import { DEFAULT_HOURS } from 'src/domain/properties/availabilityRules'
import { DAY, fromNow } from 'src/lib/time'

export const isIdName = (name: string) => /(^id|Id)s?$/.test(name)

const futureTime = (name: string) =>
  fromNow((/^(to|end|until)/.test(name) ? 3 : 2) * DAY).toISOString()

/** Gives text that passes validation for each argument name. The first match wins. */
const TEXTS: [RegExp, (name: string) => string][] = [
  [/email/i, () => 'stranger@example.com'],
  [/phone|^to$|^from$/i, () => '+15125550199'],
  [/zone/i, () => 'America/Chicago'],
  [/url/i, () => 'https://example.com/page'],
  [/date/i, (name) => futureTime(name).slice(0, 10)],
]

const SCALARS = {
  Boolean: () => true,
  Date: (name) => futureTime(name).slice(0, 10),
  DateTime: futureTime,
  EmailAddress: () => 'stranger@example.com',
  Float: () => 1,
  Int: () => 1,
  JSON: (name) => (/rules|hours/i.test(name) ? DEFAULT_HOURS : {}),
  JSONObject: () => ({}),
  PhoneNumber: () => '+15125550199',
  URL: () => 'https://example.com/page',
}

function createSampleValue(type, name: string, id: string) {
  const inner = getNullableType(type)
  if (isListType(inner)) return [createSampleValue(inner.ofType, name, id)]
  if (isInputObjectType(inner)) return createSampleValues(Object.values(inner.getFields()), id)
  if (isEnumType(inner)) return inner.getValues()[0].name
  if (isIdName(name)) return id
  const make = SCALARS[inner.name] ?? TEXTS.find(([pattern]) => pattern.test(name))?.[1]
  return make ? make(name) : 'Plain sample words'
}

const takesId = ({ name, type }) => {
  const named = getNamedType(type)
  return isInputObjectType(named) ? Object.values(named.getFields()).some(takesId) : isIdName(name)
}

const isRequired = ({ type, defaultValue }) => isNonNullType(type) && defaultValue === undefined

const createSampleValues = (inputs, id: string) =>
  Object.fromEntries(
    inputs
      .filter((input) => isRequired(input) || takesId(input))
      .map(({ name, type }) => [name, createSampleValue(type, name, id)])
  )

function selection(type, depth: number): string {
  if (isLeafType(type)) return ''
  const fields = (isObjectType(type) ? Object.values(type.getFields()) : [])
    .filter((field) => !field.args.some(isRequired))
    .filter((field) => depth > 0 || isLeafType(getNamedType(field.type)))
    .map((field) => `${field.name} ${selection(getNamedType(field.type), depth - 1)}`)
  return `{ __typename ${fields.join(' ')} }`
}

function createOperation(kind: 'query' | 'mutation', field) {
  const list = (write) => (field.args.length > 0 ? `(${field.args.map(write)})` : '')
  const declared = list(
    (arg) => `$${arg.name}: ${isRequired(arg) ? arg.type : getNullableType(arg.type)}`
  )
  const passed = list((arg) => `${arg.name}: $${arg.name}`)
  return {
    kind,
    name: field.name as string,
    takesId: field.args.some(takesId) as boolean,
    document: `${kind}${declared} { ${field.name}${passed} ${selection(getNamedType(field.type), 3)} }`,
    /** Returns the required arguments, with `id` in every ID argument. */
    variables: (id: string) => createSampleValues(field.args, id),
  }
}

export type Operation = ReturnType<typeof createOperation>

export const readSchema = async () =>
  buildClientSchema(await graphql(null, getIntrospectionQuery()))

export async function allOperations(): Promise<Operation[]> {
  const schema = await readSchema()
  const of = (kind, type) => Object.values(type.getFields()).map((f) => createOperation(kind, f))
  return [...of('query', schema.getQueryType()), ...of('mutation', schema.getMutationType())]
}
