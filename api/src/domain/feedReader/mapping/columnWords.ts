import { FIELD_WORDS } from './fields/allFields'
import { WORDS_BY_SPELLING, NEUTRAL_WORDS, OTHER_SUBJECT_WORDS } from './vocabulary'

/** Holds the normalized words of a column's own name and of its parent elements. */
export type ColumnWords = { own: string[]; parents: string[] }

const PRIVATE_WORDS =
  'confidential internal showing instruction lock box gate alarm access note non'
const KNOWN_WORDS = new Set([
  ...FIELD_WORDS,
  ...NEUTRAL_WORDS,
  ...OTHER_SUBJECT_WORDS,
  ...PRIVATE_WORDS.split(' '),
])
const LONGEST_WORD = 14

function lookUpWord(word: string): readonly string[] | undefined {
  const meaning = WORDS_BY_SPELLING.get(word) ?? (KNOWN_WORDS.has(word) ? [word] : undefined)
  return (
    meaning ?? (word.length > 2 && word.endsWith('s') ? lookUpWord(word.slice(0, -1)) : undefined)
  )
}

/** Splits a word such as "listprice" into the fewest known words, if it is made of nothing else. */
function splitCompoundWord(word: string): string[] {
  const best: ({ pieces: number; words: string[] } | undefined)[] = [{ pieces: 0, words: [] }]
  for (let end = 2; end <= word.length; end++) {
    for (let start = Math.max(0, end - LONGEST_WORD); start < end - 1; start++) {
      const before = best[start]
      const meaning = before && lookUpWord(word.slice(start, end))
      // Short words can spell almost anything, so each of them counts for more.
      const pieces = (before?.pieces ?? 0) + (end - start > 2 ? 1 : 1.4)
      if (meaning && pieces < (best[end]?.pieces ?? Infinity)) {
        best[end] = { pieces, words: [...before.words, ...meaning] }
      }
    }
  }
  const whole = best[word.length]
  return whole && whole.pieces <= Math.max(2.4, word.length / 3) ? whole.words : [word]
}

function toNormalizedWords(text: string): string[] {
  const spaced = text
    .normalize('NFKD')
    .replace(/\(see [^)]*\)|\p{M}|['’]s\b/giu, '')
    .replace(/\by ?\/ ?n\b/gi, ' yn ')
    .replace(/\be-mail/gi, 'email')
    .replace(/1[/⁄]2/g, ' half ')
    .replace(/3[/⁄]4/g, ' three quarter ')
    .replace(/(\$|price|\b[ls]p) ?\/ ?(?=sq|sf|ac|ft|[ls]p)/gi, '$1 per ')
    .replaceAll('#', ' number ')
    .replaceAll('$', ' price ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
  const tokens = spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? []
  return tokens.flatMap(
    (token) => lookUpWord(token) ?? (token.length > 40 ? token : splitCompoundWord(token))
  )
}

export function toColumnWords(name: string): ColumnWords {
  // A period within a heading such as "Sq. Ft." is not a path separator.
  const steps = name.slice(-300).split(/\.(?=[^\s.])(?!ft\b)|\/(?=\d+(?:\/|$))/i)
  const named = steps.filter((step) => !/^\d+$/.test(step))
  return {
    own: toNormalizedWords(named.at(-1) ?? name),
    parents: named.slice(0, -1).flatMap(toNormalizedWords),
  }
}
