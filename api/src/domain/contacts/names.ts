export interface Name {
  firstName: string | null
  lastName: string | null
}

const TITLE = /^(mr|mrs|ms|miss|mx|dr|prof|rev)\.?$/i
const SUFFIX = /^(jr|sr|ii|iii|iv|md|phd|esq|cpa|cfa|cfp|dds|dmd|dvm|mba|rn|realtor®?)$/i
const PARTICLE = /^(da|de|del|della|der|di|dos|du|la|le|st\.?|van|von)$/i

const words = (text: string): string[] => text.split(/\s+/).filter(Boolean)

const isSuffix = (word: string): boolean => SUFFIX.test(word.replaceAll('.', ''))

/** Removes leading titles, including "Rev. Dr." and "Mr. and Mrs.". */
function withoutTitles(parts: string[]): string[] {
  if (!TITLE.test(parts[0] ?? '')) return parts
  return withoutTitles(parts.slice(/^(and|&)$/i.test(parts[1] ?? '') ? 2 : 1))
}

/** Parses both "Dr. Ana de la Cruz" and "Cruz, Ana". Texts greet people by the first name. */
export function splitName(full: string): Name {
  const [before, after = ''] = full.split(',').map((part) => part.trim())
  const inverted = before && after && !words(after).every(isSuffix)
  const titled = words(inverted ? after : full.replaceAll(',', ' '))
  const parts = withoutTitles(titled)
  if (inverted) return { firstName: parts.join(' ') || null, lastName: before }
  // "Dr. Cruz" gives no first name.
  if (parts.length < titled.length && parts.slice(1).every(isSuffix)) {
    return { firstName: null, lastName: parts.join(' ') || null }
  }

  let start = Math.max(1, parts.length - 1)
  while (start > 1 && isSuffix(parts[start])) start--
  while (start > 1 && PARTICLE.test(parts[start - 1])) start--
  return {
    firstName: parts.slice(0, start).join(' ') || null,
    lastName: parts.slice(start).join(' ') || null,
  }
}

export const fullName = ({ firstName, lastName }: Name): string =>
  [firstName, lastName].filter(Boolean).join(' ')

const comparable = (name: string | null): string[] =>
  words((name ?? '').normalize('NFKD').toLowerCase().replace(/-/g, ' ')).flatMap(
    (word) => word.replace(/[^\p{L}\p{N}]/gu, '') || []
  )

export const mentions = (text: string, name: string): boolean =>
  ` ${comparable(text).join(' ')} `.includes(` ${comparable(name).join(' ')} `)

/** Compares two names word by word. One may be longer, and an initial matches its full word. */
function agree(a: string[], b: string[]): boolean {
  const isInitialOf = (short: string, long: string): boolean =>
    /^[a-z]$/.test(short) && long[0] === short
  return a
    .slice(0, b.length)
    .every((word, i) => word === b[i] || isInitialOf(word, b[i]) || isInitialOf(b[i], word))
}

/** Returns false only if the names conflict. A missing part is not a conflict. */
export const mayBeSamePerson = (a: Name, b: Name): boolean =>
  comparable(fullName(a)).join('') === comparable(fullName(b)).join('') ||
  (agree(comparable(a.firstName), comparable(b.firstName)) &&
    agree(comparable(a.lastName), comparable(b.lastName)))
