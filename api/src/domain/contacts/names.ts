export interface PersonName {
  firstName: string | null
  lastName: string | null
}

const TITLE = /^(mr|mrs|ms|miss|mx|dr|prof|rev)\.?$/i
const SUFFIX = /^(jr|sr|ii|iii|iv|md|phd|esq|cpa|cfa|cfp|dds|dmd|dvm|mba|rn|realtor®?)$/i
const SURNAME_PREFIX = /^(da|de|del|della|der|di|dos|du|la|le|st\.?|van|von)$/i

const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean)

const isSuffix = (word: string): boolean => SUFFIX.test(word.replaceAll('.', ''))

/** Removes leading titles, including "Rev. Dr." and "Mr. and Mrs.". */
function removeTitles(parts: string[]): string[] {
  if (!TITLE.test(parts[0] ?? '')) return parts
  return removeTitles(parts.slice(/^(and|&)$/i.test(parts[1] ?? '') ? 2 : 1))
}

/** Parses both "Dr. Ana de la Cruz" and "Cruz, Ana". Texts greet people by the first name. */
export function splitName(full: string): PersonName {
  const [before, after = ''] = full.split(',').map((part) => part.trim())
  const inverted = before && after && !splitWords(after).every(isSuffix)
  const titled = splitWords(inverted ? after : full.replaceAll(',', ' '))
  const parts = removeTitles(titled)
  if (inverted) return { firstName: parts.join(' ') || null, lastName: before }
  // "Dr. Cruz" gives no first name.
  if (parts.length < titled.length && parts.slice(1).every(isSuffix)) {
    return { firstName: null, lastName: parts.join(' ') || null }
  }

  let start = Math.max(1, parts.length - 1)
  while (start > 1 && isSuffix(parts[start])) start--
  while (start > 1 && SURNAME_PREFIX.test(parts[start - 1])) start--
  return {
    firstName: parts.slice(0, start).join(' ') || null,
    lastName: parts.slice(start).join(' ') || null,
  }
}

export const formatFullName = ({ firstName, lastName }: PersonName): string =>
  [firstName, lastName].filter(Boolean).join(' ')

const toComparableWords = (name: string | null): string[] =>
  splitWords((name ?? '').normalize('NFKD').toLowerCase().replace(/-/g, ' ')).flatMap(
    (word) => word.replace(/[^\p{L}\p{N}]/gu, '') || []
  )

export const containsName = (text: string, name: string): boolean =>
  ` ${toComparableWords(text).join(' ')} `.includes(` ${toComparableWords(name).join(' ')} `)

/** Compares two names word by word. One may be longer, and an initial matches its full word. */
function areNamesCompatible(a: string[], b: string[]): boolean {
  const isInitial = (short: string, long: string): boolean =>
    /^[a-z]$/.test(short) && long[0] === short
  return a
    .slice(0, b.length)
    .every((word, i) => word === b[i] || isInitial(word, b[i]) || isInitial(b[i], word))
}

/** Returns false only if the names conflict. A missing part is not a conflict. */
export const mayBeSamePerson = (a: PersonName, b: PersonName): boolean =>
  toComparableWords(formatFullName(a)).join('') === toComparableWords(formatFullName(b)).join('') ||
  (areNamesCompatible(toComparableWords(a.firstName), toComparableWords(b.firstName)) &&
    areNamesCompatible(toComparableWords(a.lastName), toComparableWords(b.lastName)))
