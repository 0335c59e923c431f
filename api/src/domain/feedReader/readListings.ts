import type { Warn } from 'src/lib/encoding'
import { peek } from 'src/lib/streams'
import { checkCells, FILE_LIMITS, overFileLimit, unreadableFile } from 'src/lib/tables/limits'

import { countStatus, toSampleRows } from './feedSample'
import { readObjectFeed } from './formats/nestedFeed'
import { openFeed } from './formats/openFeed'
import type { RawRecord } from './formats/rawFeed'
import type { ListingRecord } from './listingRecord'
import { type MappingCorrections, parseMappingCorrections } from './mapping/corrections'
import { type FeedField, FEED_FIELDS } from './mapping/fields/allFields'
import { type ColumnGuess, inferColumns, inferLateColumns } from './mapping/inferColumns'
import {
  type FeedSample,
  type FieldMapping,
  mapFields,
  type FeedMapping,
  buildFeedMapping,
} from './mapping/mapping'
import { MappedColumns, type Cells } from './normalize/mappedColumns'
import { type RecordNormalizer, createRecordNormalizer } from './normalize/normalizeRecord'

export const MAX_FEED_BYTES = FILE_LIMITS.fileBytes

type ListingSource = { path: string } | { objects: AsyncIterable<unknown> }

/** `mapping`, `sample` and `warnings` cover the whole feed once `records` has been read to its end. */
type FeedReadResult = {
  format: string
  mapping: FeedMapping
  sample: FeedSample
  records: AsyncIterable<ListingRecord>
  warnings: string[]
}

const RECORDS_EXAMINED = 200
const MAX_MAPPING_CHANGES = 200

const LISTING_FIELD_GROUPS: FeedField[][] = [
  ['ListPrice', 'LeaseAmount', 'ClosePrice'],
  ['UnparsedAddress', 'StreetName', 'City', 'PostalCode'],
  ['BedroomsTotal', 'BathroomsTotal', 'BathroomsFull', 'LivingArea'],
]

/**
 * Requires two kinds of field, because a contact list also has addresses and a catalog has prices.
 */
function isListingFeed(fields: FieldMapping[]): boolean {
  const found = fields.filter(({ columns }) => columns.length > 0)
  const kinds = LISTING_FIELD_GROUPS.filter((kind) =>
    found.some(({ field }) => kind.includes(field))
  ).length
  const hasNumber = found.some(
    ({ field, isUncertain }) => /^Listing(Id|Key)$/.test(field) && !isUncertain
  )
  return kinds + Number(hasNumber) >= 2
}

function notAFeedError(columns: string[]): Error {
  const named = columns
    .slice(0, 5)
    .map((name) => `"${name.slice(0, 30)}"`)
    .join(', ')
  return unreadableFile(
    'This is not a listing feed: it has no header that names a price and an address. ' +
      (named ? `Its first columns are ${named}.` : 'It has no columns.')
  )
}

function warnAboutGuesses({ fields, statuses }: FeedMapping, warn: Warn): void {
  for (const { field, columns } of fields.filter(({ isUncertain }) => isUncertain)) {
    const source = columns.length
      ? `was read from "${columns[0]}", which is a guess`
      : 'was mapped to a column that is no longer in the feed'
    warn(`${FEED_FIELDS[field].label} ${source}.`)
  }
  for (const { code, status } of statuses.filter(({ isUncertain }) => isUncertain).slice(0, 10)) {
    warn(
      `The status "${code}" ${status ? `was read as ${status}, which is a guess` : 'is not known'}.`
    )
  }
}

type ReadPlan = {
  guesses: ColumnGuess[]
  fields: FieldMapping[]
  normalize: RecordNormalizer
  width: number
}

function createReadPlan(
  columns: string[],
  guesses: ColumnGuess[],
  rows: Cells[],
  corrections: MappingCorrections
): ReadPlan {
  const fields = mapFields(columns, guesses, corrections)
  const normalize = createRecordNormalizer(new MappedColumns(columns, fields, corrections, rows))
  return { guesses, fields, normalize, width: columns.length }
}

/**
 * Streams cleaned records. It can throw a `UserError` midway, as for an incomplete file, so act on
 * the records only after the last one. Iterating over them closes the file.
 */
export async function readListings(
  source: ListingSource,
  { corrections = parseMappingCorrections(null) }: { corrections?: MappingCorrections } = {}
): Promise<FeedReadResult> {
  const warnings: string[] = []
  const warn: Warn = (message) => warnings.push(message)
  const feed = 'path' in source ? await openFeed(source.path, warn) : readObjectFeed(source.objects)
  const { format, columns } = feed
  const { head, all, close } = await peek(feed.records, RECORDS_EXAMINED)

  const rows = head.filter(({ problem }) => !problem).map(({ cells }) => cells)
  const isTooWide = columns.length > FILE_LIMITS.columns
  let plan = createReadPlan(
    columns,
    isTooWide ? [] : inferColumns(columns, rows),
    rows,
    corrections
  )
  if (isTooWide || ((columns.length > 0 || head.length > 0) && !isListingFeed(plan.fields))) {
    await close()
    throw isTooWide
      ? overFileLimit('The feed has', FILE_LIMITS.columns, 'columns')
      : notAFeedError(columns)
  }

  const statusCounts = new Map<string, number>()
  const summary = (): Pick<FeedReadResult, 'mapping' | 'sample'> => {
    const column = plan.fields.find(({ field }) => field === 'StandardStatus')?.columns[0] ?? null
    const counts = [...statusCounts]
    return {
      mapping: buildFeedMapping(plan.fields, counts, corrections),
      sample: {
        format,
        columns,
        rows: toSampleRows(columns, rows),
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
    if (++mappingChanges > MAX_MAPPING_CHANGES)
      throw overFileLimit('The feed changes its columns', MAX_MAPPING_CHANGES, 'times')
    plan = createReadPlan(columns, [...plan.guesses, ...late], rows, corrections)
  }

  async function* records(): AsyncGenerator<ListingRecord> {
    let position = 0
    for await (const raw of all) {
      if (++position > FILE_LIMITS.rows)
        throw overFileLimit('The feed has', FILE_LIMITS.rows, 'records')
      checkCells(raw.cells, 'Record', position)
      if (columns.length > plan.width) mapNewColumns(raw)
      const record = plan.normalize(raw, position)
      if (!raw.problem) countStatus(statusCounts, record.statusCode)
      yield record
    }
    const whole = summary()
    Object.assign(mapping, whole.mapping)
    Object.assign(sample, whole.sample)
    warnAboutGuesses(mapping, warn)
  }
  return { format, mapping, sample, records: records(), warnings }
}
