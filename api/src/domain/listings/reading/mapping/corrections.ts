import { z } from 'zod'

import { line, type Schema, validate } from 'src/lib/validation'

import { LISTING_STATUSES, type ListingStatus } from '../record'

import { type Field, FIELD_NAMES } from './fields'

/** What the agent has said about one feed. It overrides whatever would be inferred. */
export type Corrections = {
  /** The column to read, or null to read none. */
  columns: Partial<Record<Field, string | null>>
  /** By `statusKey`. */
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
