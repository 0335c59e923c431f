import type { ValueScorer } from '../valueScores'

/**
 * Describes how to recognize one field. The three tiers list phrases, best first, in the words of
 * columnWords.ts. The order of words within a phrase does not matter.
 */
export type FieldSpec = {
  label: string
  sure: string
  likely?: string
  possible?: string
  /** Lists other words that may appear in this field's column names. */
  allows?: string
  /** A name with any other word is skipped, since a wrong guess could publish private text. */
  isStrict?: boolean
  /** Scores the values of a column whose name matches. */
  scoreValues: ValueScorer
  /** Recognizes the field by its values, when no column's name matches. */
  scoreValuesAlone?: ValueScorer
  /** Takes every column that suits it, not only the best. */
  takesAll?: boolean
  /** Other confident matches are read in rows where the best column is empty. */
  hasFallbacks?: boolean
  /** Lists the defaults that the agent may choose for empty rows. An empty list allows any text. */
  defaultChoices?: string[]
}
