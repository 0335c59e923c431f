import { z } from 'zod'

import { line, type Schema, validate } from 'src/lib/validation'

import { LISTING_STATUSES, type ListingStatus } from '../record'

import { type Field, FIELD_NAMES } from './fields'

/** Holds the agent's corrections to one feed's mapping. They replace whatever is inferred. */
export type Corrections = {
  /** Names the column to read for a field, or null to read none. */
  columns: Partial<Record<Field, string | null>>
  /** The keys come from `toStatusKey`. */
  statuses: Record<string, ListingStatus>
  defaults: Partial<Record<Field, string>>
}

const field = z.enum(FIELD_NAMES as [Field, ...Field[]], { message: 'There is no such field.' })

const schema: Schema<Corrections> = z.object({
  columns: z.record(field, z.string().max(2000).nullable()).default({}),
  statuses: z.record(z.string().max(200), z.enum(LISTING_STATUSES)).default({}),
  defaults: z.record(field, line(200)).default({}),
})

export const parseCorrections = (stored: unknown): Corrections =>
  validate(schema, stored ?? {}, 'corrections')
