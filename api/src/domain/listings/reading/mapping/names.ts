import { type Field, FIELD_NAMES, FIELDS } from './fields'
import { isPrivate } from './privacy'
import { NEUTRAL, OTHER_SUBJECTS, wordSet } from './vocabulary'
import { type Words, wordsOf } from './words'

type NameMatch = { field: Field; score: number }

type Phrase = { words: string[]; score: number }

const TIER_SCORES = { sure: 0.97, likely: 0.84, possible: 0.62 }
const PER_LATER_PHRASE = 0.004
const PER_NEUTRAL_WORD = 0.0005
const PER_STRANGE_WORD = 0.33
const PER_STRANGE_WORD_AROUND = 0.06
const MAX_REMEMBERED = 20_000

const RULES = FIELD_NAMES.map((field) => ({
  field,
  allows: wordSet(FIELDS[field].allows ?? ''),
  phrases: (['sure', 'likely', 'possible'] as const).flatMap((tier) =>
    (FIELDS[field][tier]?.split(', ') ?? []).map((phrase, index) => ({
      words: phrase.split(' '),
      score: TIER_SCORES[tier] - index * PER_LATER_PHRASE,
    }))
  ),
}))

/**
 * Scores a name that has the whole phrase. Extra words lower the score, and another subject zeroes
 * it.
 */
function scoreOf(
  { own, parents }: Words,
  phrase: Phrase,
  isAllowed: (word: string) => boolean,
  isStrict = false
): number {
  if (!phrase.words.every((word) => own.includes(word) || parents.includes(word))) return 0
  const ownSaysNothing = !own.some((word) => phrase.words.includes(word))
  if (ownSaysNothing && !own.every((word) => NEUTRAL.has(word) || isAllowed(word))) return 0

  let score = phrase.score - (ownSaysNothing ? 0.015 : 0)
  for (const [words, cost] of [
    [own, isStrict ? 1 : PER_STRANGE_WORD],
    [parents, isStrict ? PER_STRANGE_WORD : PER_STRANGE_WORD_AROUND],
  ] as const) {
    for (const word of words) {
      if (phrase.words.includes(word)) continue
      if (NEUTRAL.has(word) || isAllowed(word)) score -= PER_NEUTRAL_WORD
      else if (OTHER_SUBJECTS.has(word)) return 0
      else score -= cost
    }
  }
  return score
}

function matchesFor(name: string): NameMatch[] {
  if (isPrivate(name)) return []
  const words = wordsOf(name)
  return RULES.map(({ field, allows, phrases }) => {
    if (name.toLowerCase() === field.toLowerCase()) return { field, score: 1 }
    const isAllowed = (word: string): boolean =>
      allows.has(word) || (field === 'MediaURL' && /^\d+$/.test(word))
    return {
      field,
      score: Math.max(
        ...phrases.map((phrase) => scoreOf(words, phrase, isAllowed, FIELDS[field].isStrict))
      ),
    }
  }).filter(({ score }) => score > 0.4)
}

const remembered = new Map<string, NameMatch[]>()

/** Returns the fields that a column's name could mean, ignoring its values. */
export function nameMatches(name: string): NameMatch[] {
  if (remembered.size > MAX_REMEMBERED) remembered.clear()
  const matches = remembered.get(name) ?? matchesFor(name)
  remembered.set(name, matches)
  return matches
}

/** Returns the fields that a name clearly means. */
export const namedFields = (name: string): Field[] =>
  nameMatches(name)
    .filter(({ score }) => score > 0.7)
    .map(({ field }) => field)

/** Returns true if the name gives no reason against judging the column by its values alone. */
export function isUninformative(name: string): boolean {
  const { own, parents } = wordsOf(name)
  return !isPrivate(name) && ![...own, ...parents].some((word) => OTHER_SUBJECTS.has(word))
}

/** Drops a vendor's tag, such as the "res" of "res_price", which most of the names share. */
export function withoutSharedWords(names: string[]): string[] {
  const piece = /[^\s_.:]+/g
  const counts = new Map<string, number>()
  for (const name of names) {
    for (const word of new Set(name.match(piece))) counts.set(word, (counts.get(word) ?? 0) + 1)
  }
  const isTag = (word: string): boolean =>
    (counts.get(word) ?? 0) > Math.max(4, names.length * 0.6) && isUninformative(word)
  return names.map((name) => name.replace(piece, (word) => (isTag(word) ? '' : word)))
}
