import type { Feed } from '@prisma/client'

import { conflict, invalid } from 'src/lib/errors'
import { email, validate } from 'src/lib/validation'

import { previewSample } from './feedSample'
import type { ListingRecord } from './listingRecord'
import { type MappingCorrections, parseMappingCorrections } from './mapping/corrections'
import { type FeedField, FEED_FIELDS } from './mapping/fields/allFields'
import { sampleColumnValues } from './mapping/inferColumns'
import type { FeedSample, FieldMapping, StatusMapping } from './mapping/mapping'
import { isPrivateColumn } from './mapping/privateColumns'
import { formatRemarks } from './values/formatRemarks'
import { toStateCode } from './values/states'
import { toStatusKey } from './values/status'

/** Holds what the mapping screen shows. */
export type MappingReview = {
  feedName: string
  format: string | null
  columns: { name: string; example: string | null }[]
  privateColumns: string[]
  fields: (FieldMapping & { label: string; defaultChoices: string[] | null })[]
  statuses: (StatusMapping & { key: string })[]
  preview: (Omit<ListingRecord, 'problems'> & { photoCount: number; problems: string[] })[]
  corrections: MappingCorrections
}

const EXAMPLE_LENGTH = 60
const EMPTY_SAMPLE: FeedSample = {
  format: '',
  columns: [],
  rows: [],
  guesses: [],
  statuses: { column: null, counts: [] },
}

const getFeedSample = (feed: Feed): FeedSample => (feed.sample as FeedSample | null) ?? EMPTY_SAMPLE

export function buildMappingReview(feed: Feed, corrections: MappingCorrections): MappingReview {
  const sample = getFeedSample(feed)
  const { mapping, records } = previewSample(sample, corrections)
  return {
    feedName: feed.name,
    format: sample.format || null,
    columns: sample.columns
      .map((name, index) => ({
        name,
        example: sampleColumnValues(sample.rows, index)[0]?.slice(0, EXAMPLE_LENGTH) ?? null,
      }))
      .filter(({ name }) => !isPrivateColumn(name)),
    privateColumns: sample.columns.filter(isPrivateColumn),
    fields: mapping.fields.map((field) => ({
      ...field,
      label: FEED_FIELDS[field.field].label,
      defaultChoices: FEED_FIELDS[field.field].defaultChoices ?? null,
    })),
    statuses: mapping.statuses.map((status) => ({ ...status, key: toStatusKey(status.code) })),
    preview: records.map((record) => ({
      ...record,
      remarks: record.remarks && formatRemarks(record.remarks),
      photoCount: record.photoUrls.length,
      problems: record.problems.map(({ message }) => message),
    })),
    corrections,
  }
}

function checkDefault(field: FeedField, value: string): void {
  const { label, defaultChoices } = FEED_FIELDS[field]
  if (!defaultChoices) throw invalid(label, 'This cannot have a default.')
  if (defaultChoices.length > 0 && !defaultChoices.includes(value)) {
    throw invalid(label, `Choose one of: ${defaultChoices.join(', ')}.`)
  }
  if (field === 'StateOrProvince' && !toStateCode(value)) {
    throw invalid(label, 'Use the code or name of a state or province, such as TX.')
  }
  if (field === 'ListAgentEmail') validate(email(), value, label)
}

export function checkMappingCorrections(
  feed: Feed,
  { columns, defaults }: MappingCorrections
): void {
  const sample = getFeedSample(feed)
  if (sample === EMPTY_SAMPLE)
    throw conflict('Import the feed once, so that its columns are known.')
  const saved = parseMappingCorrections(feed.corrections).columns
  for (const [field, column] of Object.entries(columns) as [FeedField, string | null][]) {
    // A saved column may be missing from one run and back in the next.
    if (column === null || column === saved[field]) continue
    const { label } = FEED_FIELDS[field]
    if (!sample.columns.includes(column))
      throw invalid(label, `The feed has no column "${column}".`)
    if (isPrivateColumn(column)) throw invalid(label, `"${column}" is private and is never read.`)
  }
  for (const [field, value] of Object.entries(defaults)) checkDefault(field as FeedField, value)
}
