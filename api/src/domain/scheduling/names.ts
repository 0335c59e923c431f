// Phones make a link of anything with a scheme, a path, an @, a dotted domain or a run of digits.
const LINKABLE = /[:/\\@]|[\p{L}\p{N}][.。]+[\p{L}\p{N}]{2}|\d{3}/u

const MAX_LENGTH = 40

/** A name typed by a stranger, made safe to put in a text that we pay for. Empty if nothing is left. */
export function textableName(typed: string): string {
  const words = typed
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[‘’]/g, "'")
    .split(/\s+/)
    .filter((word) => !LINKABLE.test(word))
  return [...words.join(' ')].slice(0, MAX_LENGTH).join('').trim()
}
