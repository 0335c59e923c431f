import { z } from 'zod'

import { line, type Schema, validate } from 'src/lib/validation'

import { LISTING_STATUSES, type ListingStatus } from '../listingRecord'

import { type FeedField, FEED_FIELD_NAMES } from './fields/allFields'

/** Holds the agent's corrections to one feed's mapping. They replace whatever is inferred. */
export type MappingCorrections = {
  /** Names the column to read for a field, or null to read none. */
  columns: Partial<Record<FeedField, string | null>>
  /** The keys come from `toStatusKey`. */
  statuses: Record<string, ListingStatus>
  defaults: Partial<Record<FeedField, string>>
}

const field = z.enum(FEED_FIELD_NAMES as [FeedField, ...FeedField[]], {
  message: 'There is no such field.',
})

const schema: Schema<MappingCorrections> = z.object({
  columns: z.record(field, z.string().max(2000).nullable()).default({}),
  statuses: z.record(z.string().max(200), z.enum(LISTING_STATUSES)).default({}),
  defaults: z.record(field, line(200)).default({}),
})

export const parseMappingCorrections = (stored: unknown): MappingCorrections =>
  validate(schema, stored ?? {}, 'corrections')
