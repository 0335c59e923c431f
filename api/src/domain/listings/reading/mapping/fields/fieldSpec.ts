import type { Look } from '../looks'

/**
 * How to recognise one field. The three tiers list phrases, best first, in the words of
 * vocabulary.ts; the order of words within a phrase does not matter.
 */
export type FieldSpec = {
  label: string
  sure: string
  likely?: string
  possible?: string
  /** Further words that are at home in this field's names. */
  allows?: string
  /** A name with any other word is passed over, since a wrong guess could publish private text. */
  isStrict?: boolean
  look: Look
  sign?: Look
  /** Takes every column that suits it, not only the best. */
  takesAll?: boolean
  /** Later columns that are sure too fill in for rows where the best one is empty. */
  hasFallbacks?: boolean
  /** What the agent may give for rows that have no value. Empty allows any text. */
  defaultChoices?: string[]
}
