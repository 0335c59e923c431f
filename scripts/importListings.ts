import path from 'node:path'

import {
  parseMappingCorrections,
  readListings,
  type ReportedListing,
  toReportedListing,
} from 'api/src/domain/feedReader/api'

import { checkInputFile, type Options, printReport, withPorchlight } from './lib/runtime'

const PROGRESS_ROWS = 5000

type FileSummary = { listings: ReportedListing[]; warnings: string[]; summary: string[] }

const formatCount = (count: number): string => count.toLocaleString('en-US')

/** Progress goes to standard error, which leaves standard output to the report. */
function createProgressPrinter(): (rows: number) => void {
  let next = PROGRESS_ROWS
  return (rows) => {
    if (rows < next) return
    console.error(`Read ${formatCount(rows)} listings…`)
    next = rows + PROGRESS_ROWS
  }
}

async function summarizeFile(
  file: string,
  keepsListings: boolean,
  options?: Parameters<typeof readListings>[1]
): Promise<FileSummary> {
  const { format, records, warnings } = await readListings({ path: file }, options)
  const listings: ReportedListing[] = []
  const problems = new Map<string, number>()
  const onProgress = createProgressPrinter()
  let rows = 0
  for await (const record of records) {
    onProgress(++rows)
    if (keepsListings) listings.push(toReportedListing(record))
    for (const code of new Set(record.problems.map((problem) => problem.code))) {
      problems.set(code, (problems.get(code) ?? 0) + 1)
    }
  }
  const summary = [
    `Read ${formatCount(rows)} listings from ${path.basename(file)} (${format}).`,
    ...[...problems].map(([code, count]) => `  ${code.replace('_', ' ')}: ${formatCount(count)}`),
  ]
  return { listings, warnings, summary }
}

async function importIntoFeed(
  options: Options<'importListings'>,
  wantsJson: boolean
): Promise<void> {
  const { file } = options
  const { importFeedFile } = await import('api/src/domain/listings/api')
  const { db } = await import('api/src/lib/db')
  const feedName = options.feed ?? path.parse(file).name
  const run = await importFeedFile({
    path: file,
    feedName,
    announceBacklog: Boolean(options['post-backlog']),
    accept: Boolean(options.accept),
    onProgress: createProgressPrinter(),
  })
  if (run.state === 'failed') throw new Error(run.reason ?? 'The import failed.')

  const feed = await db.feed.findUniqueOrThrow({ where: { id: run.feedId } })
  const corrections = parseMappingCorrections(feed.corrections)
  // The import keeps no records in memory, so listing them takes a second reading.
  const listings = wantsJson ? (await summarizeFile(file, true, { corrections })).listings : []
  const { state, reason, rows, added, updated, removed, duplicates, announced, warnings } = run
  const counts = { added, updated, removed, duplicates, announced }
  printReport(
    options,
    { listings, warnings, run: { feed: feedName, state, reason, rows, ...counts } },
    [
      `Read ${formatCount(rows)} listings for the feed "${feedName}".`,
      ...Object.entries(counts).map(([name, count]) => `  ${name}: ${formatCount(count)}`),
      ...warnings,
    ]
  )
  if (state === 'held')
    throw new Error(`${reason} Nothing was changed; --accept imports it anyway.`)
}

export default async function importListings(options: Options<'importListings'>): Promise<void> {
  checkInputFile(options)
  const wantsJson = Boolean(options.json || options.out)
  if (!options['dry-run']) {
    return withPorchlight(() => importIntoFeed(options, wantsJson), 'importListings')
  }

  const { listings, warnings, summary } = await summarizeFile(options.file, wantsJson)
  printReport(options, { listings, warnings }, [
    ...summary,
    ...warnings,
    'Dry run: nothing was imported.',
  ])
}
