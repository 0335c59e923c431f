import { type ColumnWords, toColumnWords } from './columnWords'
import { type FeedField, FEED_FIELD_NAMES, FEED_FIELDS } from './fields/allFields'
import { isPrivateColumn } from './privateColumns'
import { NEUTRAL_WORDS, OTHER_SUBJECT_WORDS, toWordSet } from './vocabulary'

type NameMatch = { field: FeedField; score: number }

type Phrase = { words: string[]; score: number }

const TIER_SCORES = { sure: 0.97, likely: 0.84, possible: 0.62 }
const LATER_PHRASE_PENALTY = 0.004
const NEUTRAL_WORD_PENALTY = 0.0005
const UNKNOWN_WORD_PENALTY = 0.33
const UNKNOWN_PARENT_WORD_PENALTY = 0.06
const MAX_CACHED_NAMES = 20_000

const RULES = FEED_FIELD_NAMES.map((field) => ({
  field,
  allows: toWordSet(FEED_FIELDS[field].allows ?? ''),
  phrases: (['sure', 'likely', 'possible'] as const).flatMap((tier) =>
    (FEED_FIELDS[field][tier]?.split(', ') ?? []).map((phrase, index) => ({
      words: phrase.split(' '),
      score: TIER_SCORES[tier] - index * LATER_PHRASE_PENALTY,
    }))
  ),
}))

/**
 * Scores a name that has the whole phrase. Extra words lower the score, and another subject zeroes
 * it.
 */
function scorePhrase(
  { own, parents }: ColumnWords,
  phrase: Phrase,
  isAllowed: (word: string) => boolean,
  isStrict = false
): number {
  if (!phrase.words.every((word) => own.includes(word) || parents.includes(word))) return 0
  const ownSaysNothing = !own.some((word) => phrase.words.includes(word))
  if (ownSaysNothing && !own.every((word) => NEUTRAL_WORDS.has(word) || isAllowed(word))) return 0

  let score = phrase.score - (ownSaysNothing ? 0.015 : 0)
  for (const [words, cost] of [
    [own, isStrict ? 1 : UNKNOWN_WORD_PENALTY],
    [parents, isStrict ? UNKNOWN_WORD_PENALTY : UNKNOWN_PARENT_WORD_PENALTY],
  ] as const) {
    for (const word of words) {
      if (phrase.words.includes(word)) continue
      if (NEUTRAL_WORDS.has(word) || isAllowed(word)) score -= NEUTRAL_WORD_PENALTY
      else if (OTHER_SUBJECT_WORDS.has(word)) return 0
      else score -= cost
    }
  }
  return score
}

function computeNameMatches(name: string): NameMatch[] {
  if (isPrivateColumn(name)) return []
  const words = toColumnWords(name)
  return RULES.map(({ field, allows, phrases }) => {
    if (name.toLowerCase() === field.toLowerCase()) return { field, score: 1 }
    const isAllowed = (word: string): boolean =>
      allows.has(word) || (field === 'MediaURL' && /^\d+$/.test(word))
    return {
      field,
      score: Math.max(
        ...phrases.map((phrase) =>
          scorePhrase(words, phrase, isAllowed, FEED_FIELDS[field].isStrict)
        )
      ),
    }
  }).filter(({ score }) => score > 0.4)
}

const matchCache = new Map<string, NameMatch[]>()

/** Returns the fields that a column's name could mean, ignoring its values. */
export function matchColumnName(name: string): NameMatch[] {
  if (matchCache.size > MAX_CACHED_NAMES) matchCache.clear()
  const matches = matchCache.get(name) ?? computeNameMatches(name)
  matchCache.set(name, matches)
  return matches
}

/** Returns the fields that a name clearly means. */
export const findFieldsByName = (name: string): FeedField[] =>
  matchColumnName(name)
    .filter(({ score }) => score > 0.7)
    .map(({ field }) => field)

/** Returns true if the name gives no reason against judging the column by its values alone. */
export function isNeutralColumnName(name: string): boolean {
  const { own, parents } = toColumnWords(name)
  return (
    !isPrivateColumn(name) && ![...own, ...parents].some((word) => OTHER_SUBJECT_WORDS.has(word))
  )
}

/** Drops a vendor's tag, such as the "res" of "res_price", which most of the names share. */
export function removeSharedWords(names: string[]): string[] {
  const piece = /[^\s_.:]+/g
  const counts = new Map<string, number>()
  for (const name of names) {
    for (const word of new Set(name.match(piece))) counts.set(word, (counts.get(word) ?? 0) + 1)
  }
  const isTag = (word: string): boolean =>
    (counts.get(word) ?? 0) > Math.max(4, names.length * 0.6) && isNeutralColumnName(word)
  return names.map((name) => name.replace(piece, (word) => (isTag(word) ? '' : word)))
}
