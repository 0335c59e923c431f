import type { Feed } from '@prisma/client'

import { conflict, invalid } from 'src/lib/errors'
import { email, validate } from 'src/lib/validation'

import { type Corrections, parseCorrections } from './mapping/corrections'
import { type Field, FIELDS } from './mapping/fields'
import { valuesOf } from './mapping/infer'
import type { FeedSample, FieldMapping, StatusMapping } from './mapping/mapping'
import { isPrivate } from './mapping/privacy'
import type { ListingRecord } from './record'
import { previewSample } from './sample'
import { stateCode } from './values/regions'
import { statusKey } from './values/status'
import { tidyRemarks } from './values/wording'

/** Holds what the mapping screen shows. */
export type MappingReview = {
  feedName: string
  format: string | null
  columns: { name: string; example: string | null }[]
  privateColumns: string[]
  fields: (FieldMapping & { label: string; defaultChoices: string[] | null })[]
  statuses: (StatusMapping & { key: string })[]
  preview: (Omit<ListingRecord, 'problems'> & { photoCount: number; problems: string[] })[]
  corrections: Corrections
}

const EXAMPLE_LENGTH = 60
const NEVER_READ: FeedSample = {
  format: '',
  columns: [],
  rows: [],
  guesses: [],
  statuses: { column: null, counts: [] },
}

const sampleOf = (feed: Feed): FeedSample => (feed.sample as FeedSample | null) ?? NEVER_READ

export function reviewOf(feed: Feed, corrections: Corrections): MappingReview {
  const sample = sampleOf(feed)
  const { mapping, records } = previewSample(sample, corrections)
  return {
    feedName: feed.name,
    format: sample.format || null,
    columns: sample.columns
      .map((name, index) => ({
        name,
        example: valuesOf(sample.rows, index)[0]?.slice(0, EXAMPLE_LENGTH) ?? null,
      }))
      .filter(({ name }) => !isPrivate(name)),
    privateColumns: sample.columns.filter(isPrivate),
    fields: mapping.fields.map((field) => ({
      ...field,
      label: FIELDS[field.field].label,
      defaultChoices: FIELDS[field.field].defaultChoices ?? null,
    })),
    statuses: mapping.statuses.map((status) => ({ ...status, key: statusKey(status.code) })),
    preview: records.map((record) => ({
      ...record,
      remarks: record.remarks && tidyRemarks(record.remarks),
      photoCount: record.photoUrls.length,
      problems: record.problems.map(({ message }) => message),
    })),
    corrections,
  }
}

function checkDefault(field: Field, value: string): void {
  const { label, defaultChoices } = FIELDS[field]
  if (!defaultChoices) throw invalid(label, 'This cannot have a default.')
  if (defaultChoices.length > 0 && !defaultChoices.includes(value)) {
    throw invalid(label, `Choose one of: ${defaultChoices.join(', ')}.`)
  }
  if (field === 'StateOrProvince' && !stateCode(value)) {
    throw invalid(label, 'Use the code or name of a state or province, such as TX.')
  }
  if (field === 'ListAgentEmail') validate(email(), value, label)
}

export function checkCorrections(feed: Feed, { columns, defaults }: Corrections): void {
  const sample = sampleOf(feed)
  if (sample === NEVER_READ) throw conflict('Import the feed once, so that its columns are known.')
  const saved = parseCorrections(feed.corrections).columns
  for (const [field, column] of Object.entries(columns) as [Field, string | null][]) {
    // A saved column may be missing from one run and back in the next.
    if (column === null || column === saved[field]) continue
    const { label } = FIELDS[field]
    if (!sample.columns.includes(column))
      throw invalid(label, `The feed has no column "${column}".`)
    if (isPrivate(column)) throw invalid(label, `"${column}" is private and is never read.`)
  }
  for (const [field, value] of Object.entries(defaults)) checkDefault(field as Field, value)
}
