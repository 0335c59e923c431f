type ContactField = 'firstName' | 'lastName' | 'fullName' | 'email' | 'phone'

export interface ContactColumn {
  index: number
  heading: string
  /** Points to the column that gives this number's type, as in Google's exports. */
  labelIndex?: number
}

const splitHeading = (heading: string): string[] =>
  heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\be[\W_]?mail/, 'email')
    .replace(/['’]s\b|\(s\)/g, '')
    .match(/[a-z]+|\d+/g) ?? []

const PERSON_WORDS = 'contact|client|customer|lead|buyer|seller|guest|visitor|person|your'
const toNamePattern = (spellings: string): RegExp =>
  new RegExp(`^(${PERSON_WORDS})?(${spellings})1?$`)
const NAME_HEADINGS: [ContactField, RegExp][] = [
  [
    'firstName',
    toNamePattern('(first|given)(names?)?|fname|forename|namefirst|nombre|prenom|vorname'),
  ],
  [
    'lastName',
    toNamePattern(
      'last(name)?|familyname|lname|surname|namelast|apellidos?|nom|nomdefamille|nachname'
    ),
  ],
  ['fullName', toNamePattern('(full|display|complete)?name|firstandlastname|nombrecompleto')],
]
const PERSON_HEADING = new RegExp(`^(${PERSON_WORDS})$`)

const EMAIL_WORD = /^(emails?|emailaddress(es)?|mail|correo|courriel)$/
const PHONE_WORD =
  /^((cell|mobile|home|work|tele|i)?phones?(number|no)?|mobile(number)?|mob|cell(ular)?|tel|ph|sms|whatsapp|telefono?|movil|celular|portable|handy|mobil(telefon)?)$/
const NEUTRAL_WORD = new RegExp(
  `^(${PERSON_WORDS}|\\d+|address(es)?|numbers?|num|no|value|primary|main|preferred|best|personal|home|work|business|office|company|other|secondary|alternate|alt|additional|day(time)?|evening|car|direct|text|optional|required|if|any|usa?|electronico|de)$`
)
const LABEL_WORD = /^(type|label)$/
// These words mark a column that only describes a phone or email, or that holds someone else's.
const EXCLUDED_WORD =
  /^(type|label|display|name|fax|pager|tty|assistant|manager|spouse|partner|emergency|agent|owner|assigned|referrer|opt|opted|consent|status|verified|valid|ext|extension|carrier|code|domain|date|last|count|id|subscribed|unsubscribed|bounced?|marketing|street|city|state|zip|not|ok)$/

interface HeadingMatch {
  field: ContactField
  /**
   * Is false for a heading such as "Attendee phone", which is used only if no clearer one exists.
   */
  isCertain: boolean
}

export function recognizeHeading(heading: string): HeadingMatch | null {
  const words = splitHeading(heading)
  const joined = words.join('')
  const named = NAME_HEADINGS.find(([, pattern]) => pattern.test(joined))
  if (named) return { field: named[0], isCertain: true }
  if (words.some((word) => EXCLUDED_WORD.test(word)) || heading.includes('@')) return null
  if (PERSON_HEADING.test(joined)) return { field: 'fullName', isCertain: false }
  if (/^(contact)?number$/.test(joined)) return { field: 'phone', isCertain: false }

  for (const [field, pattern] of [
    ['email', EMAIL_WORD],
    ['phone', PHONE_WORD],
  ] as const) {
    if (!words.some((word) => pattern.test(word))) continue
    return {
      field,
      isCertain: words.every((word) => pattern.test(word) || NEUTRAL_WORD.test(word)),
    }
  }
  return null
}

const removeLabelWords = (heading: string): string =>
  splitHeading(heading)
    .filter((word) => !/^(type|label|value|number)$/.test(word))
    .join(' ')

const findBuyerOrSeller = (heading: string): string | undefined =>
  splitHeading(heading).find((word) => word === 'buyer' || word === 'seller')

/**
 * Returns a field's columns from left to right. Next to "Buyer name", "Seller phone" is never used.
 * Next to "Name", it is used only if there is no other phone column.
 */
export function findContactColumns(
  header: string[],
  field: ContactField
): { used: ContactColumn[]; unused: ContactColumn[] } {
  const columns = header.map((heading, index) => ({ heading, index, ...recognizeHeading(heading) }))
  const side = findBuyerOrSeller(
    columns.find((column) => column.field?.endsWith('Name'))?.heading ?? ''
  )
  const found = columns.filter((column) => column.field === field)
  const sameSide = found.filter(({ heading }) => (findBuyerOrSeller(heading) ?? side) === side)
  const usable = side || sameSide.length > 0 ? sameSide : found
  const certain = usable.filter((column) => column.isCertain)
  const chosen = certain.length > 0 ? certain : usable

  const used = chosen.map(({ heading, index }) => {
    const labelIndex = header.findIndex(
      (other) =>
        splitHeading(other).some((word) => LABEL_WORD.test(word)) &&
        removeLabelWords(other) === removeLabelWords(heading)
    )
    return { heading, index, ...(labelIndex >= 0 && { labelIndex }) }
  })
  return { used, unused: found.filter((column) => !chosen.includes(column)) }
}
