export type Field = 'firstName' | 'lastName' | 'fullName' | 'email' | 'phone'

export interface Column {
  index: number
  heading: string
  /** Points to the column that gives this number's type, as in Google's exports. */
  labelIndex?: number
}

const wordsOf = (heading: string): string[] =>
  heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\be[\W_]?mail/, 'email')
    .replace(/['’]s\b|\(s\)/g, '')
    .match(/[a-z]+|\d+/g) ?? []

const PERSON = 'contact|client|customer|lead|buyer|seller|guest|visitor|person|your'
const name = (spellings: string): RegExp => new RegExp(`^(${PERSON})?(${spellings})1?$`)
const NAMES: [Field, RegExp][] = [
  ['firstName', name('(first|given)(names?)?|fname|forename|namefirst|nombre|prenom|vorname')],
  [
    'lastName',
    name('last(name)?|familyname|lname|surname|namelast|apellidos?|nom|nomdefamille|nachname'),
  ],
  ['fullName', name('(full|display|complete)?name|firstandlastname|nombrecompleto')],
]
const ONLY_PERSON = new RegExp(`^(${PERSON})$`)

const EMAIL = /^(emails?|emailaddress(es)?|mail|correo|courriel)$/
const PHONE =
  /^((cell|mobile|home|work|tele|i)?phones?(number|no)?|mobile(number)?|mob|cell(ular)?|tel|ph|sms|whatsapp|telefono?|movil|celular|portable|handy|mobil(telefon)?)$/
const ORDINARY = new RegExp(
  `^(${PERSON}|\\d+|address(es)?|numbers?|num|no|value|primary|main|preferred|best|personal|home|work|business|office|company|other|secondary|alternate|alt|additional|day(time)?|evening|car|direct|text|optional|required|if|any|usa?|electronico|de)$`
)
const LABEL = /^(type|label)$/
// These words mark a column that only describes a phone or email, or that holds someone else's.
const NOT_THEIRS =
  /^(type|label|display|name|fax|pager|tty|assistant|manager|spouse|partner|emergency|agent|owner|assigned|referrer|opt|opted|consent|status|verified|valid|ext|extension|carrier|code|domain|date|last|count|id|subscribed|unsubscribed|bounced?|marketing|street|city|state|zip|not|ok)$/

interface Recognised {
  field: Field
  /**
   * Is false for a heading such as "Attendee phone", which is used only if no clearer one exists.
   */
  isCertain: boolean
}

export function recognise(heading: string): Recognised | null {
  const words = wordsOf(heading)
  const joined = words.join('')
  const named = NAMES.find(([, pattern]) => pattern.test(joined))
  if (named) return { field: named[0], isCertain: true }
  if (words.some((word) => NOT_THEIRS.test(word)) || heading.includes('@')) return null
  if (ONLY_PERSON.test(joined)) return { field: 'fullName', isCertain: false }
  if (/^(contact)?number$/.test(joined)) return { field: 'phone', isCertain: false }

  for (const [field, pattern] of [
    ['email', EMAIL],
    ['phone', PHONE],
  ] as const) {
    if (!words.some((word) => pattern.test(word))) continue
    return { field, isCertain: words.every((word) => pattern.test(word) || ORDINARY.test(word)) }
  }
  return null
}

const stem = (heading: string): string =>
  wordsOf(heading)
    .filter((word) => !/^(type|label|value|number)$/.test(word))
    .join(' ')

const sideOf = (heading: string): string | undefined =>
  wordsOf(heading).find((word) => word === 'buyer' || word === 'seller')

/**
 * Returns a field's columns from left to right. Next to "Buyer name", "Seller phone" is never used.
 * Next to "Name", it is used only if there is no other phone column.
 */
export function findColumns(header: string[], field: Field): { used: Column[]; unused: Column[] } {
  const columns = header.map((heading, index) => ({ heading, index, ...recognise(heading) }))
  const side = sideOf(columns.find((column) => column.field?.endsWith('Name'))?.heading ?? '')
  const found = columns.filter((column) => column.field === field)
  const sameSide = found.filter(({ heading }) => (sideOf(heading) ?? side) === side)
  const usable = side || sameSide.length > 0 ? sameSide : found
  const certain = usable.filter((column) => column.isCertain)
  const chosen = certain.length > 0 ? certain : usable

  const used = chosen.map(({ heading, index }) => {
    const labelIndex = header.findIndex(
      (other) => wordsOf(other).some((word) => LABEL.test(word)) && stem(other) === stem(heading)
    )
    return { heading, index, ...(labelIndex >= 0 && { labelIndex }) }
  })
  return { used, unused: found.filter((column) => !chosen.includes(column)) }
}
