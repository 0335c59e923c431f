// Phones turn anything with a scheme, a path, an @, a domain or several digits into a link.
const LINKABLE = /[:/\\@]|[\p{L}\p{N}][.。]+[\p{L}\p{N}]{2}|\d{3}/u

const MAX_LENGTH = 40

/**
 * Removes anything linkable from a name that a visitor typed, so that our texts cannot carry spam.
 * The result may be empty.
 */
export function sanitizeName(typed: string): string {
  const words = typed
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[‘’]/g, "'")
    .split(/\s+/)
    .filter((word) => !LINKABLE.test(word))
  return [...words.join(' ')].slice(0, MAX_LENGTH).join('').trim()
}
