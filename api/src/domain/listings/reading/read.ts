import type { Warn } from 'src/lib/encoding'
import { peek } from 'src/lib/streams'
import { checkCells, LIMITS, overLimit, unreadable } from 'src/lib/tables/limits'

import { openFeed } from './formats/detect'
import { objectFeed } from './formats/nested'
import type { RawRecord } from './formats/raw'
import { type Corrections, parseCorrections } from './mapping/corrections'
import { type Field, FIELDS } from './mapping/fields'
import { type Guess, inferColumns, inferLateColumns } from './mapping/infer'
import {
  type FeedSample,
  type FieldMapping,
  mapFields,
  type Mapping,
  mappingOf,
} from './mapping/mapping'
import { type Normaliser, normaliser } from './normalise'
import { Access, type Cells } from './normalise/access'
import type { ListingRecord } from './record'
import { countStatus, sampleRows } from './sample'

export const MAX_FEED_BYTES = LIMITS.fileBytes

export type ListingSource = { path: string } | { objects: AsyncIterable<unknown> }

/** `mapping`, `sample` and `warnings` cover the whole feed once `records` has been read to its end. */
export type ListingReading = {
  format: string
  mapping: Mapping
  sample: FeedSample
  records: AsyncIterable<ListingRecord>
  warnings: string[]
}

const RECORDS_EXAMINED = 200
const MAX_REVISIONS = 200

const EVIDENCE: Field[][] = [
  ['ListPrice', 'LeaseAmount', 'ClosePrice'],
  ['UnparsedAddress', 'StreetName', 'City', 'PostalCode'],
  ['BedroomsTotal', 'BathroomsTotal', 'BathroomsFull', 'LivingArea'],
]

/**
 * Requires two kinds of field, because a contact list also has addresses and a catalog has prices.
 */
function isFeed(fields: FieldMapping[]): boolean {
  const found = fields.filter(({ columns }) => columns.length > 0)
  const kinds = EVIDENCE.filter((kind) => found.some(({ field }) => kind.includes(field))).length
  const hasNumber = found.some(
    ({ field, isUncertain }) => /^Listing(Id|Key)$/.test(field) && !isUncertain
  )
  return kinds + Number(hasNumber) >= 2
}

function notAFeed(columns: string[]): Error {
  const named = columns
    .slice(0, 5)
    .map((name) => `"${name.slice(0, 30)}"`)
    .join(', ')
  return unreadable(
    'This is not a listing feed: it has no header that names a price and an address. ' +
      (named ? `Its first columns are ${named}.` : 'It has no columns.')
  )
}

function warnOfDoubts({ fields, statuses }: Mapping, warn: Warn): void {
  for (const { field, columns } of fields.filter(({ isUncertain }) => isUncertain)) {
    const source = columns.length
      ? `was read from "${columns[0]}", which is a guess`
      : 'was mapped to a column that is no longer in the feed'
    warn(`${FIELDS[field].label} ${source}.`)
  }
  for (const { code, status } of statuses.filter(({ isUncertain }) => isUncertain).slice(0, 10)) {
    warn(
      `The status "${code}" ${status ? `was read as ${status}, which is a guess` : 'is not known'}.`
    )
  }
}

type Plan = { guesses: Guess[]; fields: FieldMapping[]; normalize: Normaliser; width: number }

function planFor(
  columns: string[],
  guesses: Guess[],
  rows: Cells[],
  corrections: Corrections
): Plan {
  const fields = mapFields(columns, guesses, corrections)
  const normalize = normaliser(new Access(columns, fields, corrections, rows))
  return { guesses, fields, normalize, width: columns.length }
}

/**
 * Streams cleaned records. It can throw a `UserError` midway, as for an incomplete file, so act on
 * the records only after the last one. Iterating over them closes the file.
 */
export async function readListings(
  source: ListingSource,
  { corrections = parseCorrections(null) }: { corrections?: Corrections } = {}
): Promise<ListingReading> {
  const warnings: string[] = []
  const warn: Warn = (message) => warnings.push(message)
  const feed = 'path' in source ? await openFeed(source.path, warn) : objectFeed(source.objects)
  const { format, columns } = feed
  const { head, all, close } = await peek(feed.records, RECORDS_EXAMINED)

  const rows = head.filter(({ problem }) => !problem).map(({ cells }) => cells)
  const isTooWide = columns.length > LIMITS.columns
  let plan = planFor(columns, isTooWide ? [] : inferColumns(columns, rows), rows, corrections)
  if (isTooWide || ((columns.length > 0 || head.length > 0) && !isFeed(plan.fields))) {
    await close()
    throw isTooWide ? overLimit('The feed has', LIMITS.columns, 'columns') : notAFeed(columns)
  }

  const statusCounts = new Map<string, number>()
  const summary = (): Pick<ListingReading, 'mapping' | 'sample'> => {
    const column = plan.fields.find(({ field }) => field === 'StandardStatus')?.columns[0] ?? null
    const counts = [...statusCounts]
    return {
      mapping: mappingOf(plan.fields, counts, corrections),
      sample: {
        format,
        columns,
        rows: sampleRows(columns, rows),
        guesses: plan.guesses,
        statuses: { column, counts },
      },
    }
  }
  const { mapping, sample } = summary()

  let mappingChanges = 0
  /** JSON and XML leave out what a record lacks, so a useful column can first appear at any point. */
  function mapNewColumns({ cells }: RawRecord): void {
    const added = columns.slice(plan.width)
    const late = inferLateColumns(added, cells.slice(plan.width), plan.guesses)
    const isChosen = Object.values(corrections.columns).some((name) => name && added.includes(name))
    plan.width = columns.length
    if (late.length === 0 && !isChosen) return
    if (++mappingChanges > MAX_REVISIONS)
      throw overLimit('The feed changes its columns', MAX_REVISIONS, 'times')
    plan = planFor(columns, [...plan.guesses, ...late], rows, corrections)
  }

  async function* records(): AsyncGenerator<ListingRecord> {
    let position = 0
    for await (const raw of all) {
      if (++position > LIMITS.rows) throw overLimit('The feed has', LIMITS.rows, 'records')
      checkCells(raw.cells, 'Record', position)
      if (columns.length > plan.width) mapNewColumns(raw)
      const record = plan.normalize(raw, position)
      if (!raw.problem) countStatus(statusCounts, record.statusCode)
      yield record
    }
    const whole = summary()
    Object.assign(mapping, whole.mapping)
    Object.assign(sample, whole.sample)
    warnOfDoubts(mapping, warn)
  }
  return { format, mapping, sample, records: records(), warnings }
}
