import path from 'node:path'

import { parseCorrections, readListings } from 'api/src/domain/listings/reading'
import { reported, type ReportedListing } from 'api/src/domain/listings/reading/report'

import {
  inputFile,
  report,
  script,
  type ScriptArgs,
  textOption,
  withPorchlight,
} from './lib/runtime'

const USAGE =
  'Usage: yarn rw exec importListings --file FILE [--feed NAME] [--dry-run] [--json] [--out FILE] ' +
  '[--post-backlog] [--accept]'
const PROGRESS_ROWS = 5000

type Survey = { listings: ReportedListing[]; warnings: string[]; summary: string[] }

const counted = (count: number): string => count.toLocaleString('en-US')

/** Progress goes to standard error, which leaves standard output to the report. */
function progress(): (rows: number) => void {
  let next = PROGRESS_ROWS
  return (rows) => {
    if (rows < next) return
    console.error(`Read ${counted(rows)} listings…`)
    next = rows + PROGRESS_ROWS
  }
}

async function survey(
  file: string,
  keepsListings: boolean,
  options?: Parameters<typeof readListings>[1]
): Promise<Survey> {
  const { format, records, warnings } = await readListings({ path: file }, options)
  const listings: ReportedListing[] = []
  const problems = new Map<string, number>()
  const onProgress = progress()
  let rows = 0
  for await (const record of records) {
    onProgress(++rows)
    if (keepsListings) listings.push(reported(record))
    for (const code of new Set(record.problems.map((problem) => problem.code))) {
      problems.set(code, (problems.get(code) ?? 0) + 1)
    }
  }
  const summary = [
    `Read ${counted(rows)} listings from ${path.basename(file)} (${format}).`,
    ...[...problems].map(([code, count]) => `  ${code.replace('_', ' ')}: ${counted(count)}`),
  ]
  return { listings, warnings, summary }
}

async function importForReal(args: ScriptArgs, file: string, wantsJson: boolean): Promise<void> {
  const { importFile } = await import('api/src/domain/listings/runs/importFile')
  const { db } = await import('api/src/lib/db')
  const feedName = textOption(args, 'feed') ?? path.parse(file).name
  const run = await importFile({
    path: file,
    feedName,
    announceBacklog: Boolean(args.postBacklog),
    accept: Boolean(args.accept),
    onProgress: progress(),
  })
  if (run.state === 'failed') throw new Error(run.reason ?? 'The import failed.')

  const feed = await db.feed.findUniqueOrThrow({ where: { id: run.feedId } })
  const corrections = parseCorrections(feed.corrections)
  // The import keeps no records in memory, so listing them takes a second reading.
  const listings = wantsJson ? (await survey(file, true, { corrections })).listings : []
  const { state, reason, rows, added, updated, removed, duplicates, announced, warnings } = run
  const counts = { added, updated, removed, duplicates, announced }
  report(args, { listings, warnings, run: { feed: feedName, state, reason, rows, ...counts } }, [
    `Read ${counted(rows)} listings for the feed "${feedName}".`,
    ...Object.entries(counts).map(([name, count]) => `  ${name}: ${counted(count)}`),
    ...warnings,
  ])
  if (state === 'held')
    throw new Error(`${reason} Nothing was changed; --accept imports it anyway.`)
}

export default script(async (args) => {
  const file = inputFile(args, USAGE)
  const wantsJson = Boolean(args.json || args.out)
  if (!args.dryRun)
    return withPorchlight(() => importForReal(args, file, wantsJson), 'importListings')

  const { listings, warnings, summary } = await survey(file, wantsJson)
  report(args, { listings, warnings }, [...summary, ...warnings, 'Dry run: nothing was imported.'])
}, USAGE)
