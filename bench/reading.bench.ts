import { createReadStream } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

import { readListings } from 'api/src/domain/feedReader/readListings'
import { parse } from 'csv-parse'

import { benchmark, type Figure } from './lib/benchmark'
import { writeListingFile } from './lib/listingFile'
import { formatMs, measureMedians } from './lib/timing'

const GOAL = 3

async function expectCount(items: AsyncIterable<unknown>, expected: number): Promise<void> {
  const iterator = items[Symbol.asyncIterator]()
  let count = 0
  while (!(await iterator.next()).done) count++
  if (count !== expected) throw new Error(`Read ${count} rows where ${expected} were written.`)
}

async function measure(path: string, rows: number): Promise<Figure> {
  await writeListingFile(path, rows)
  const ms = await measureMedians(
    {
      bare: () => expectCount(createReadStream(path).pipe(parse()), rows + 1),
      ours: async () => expectCount((await readListings({ path })).records, rows),
    },
    3
  )
  return {
    name: `Read and normalize ${rows.toLocaleString('en-US')} rows`,
    figure: formatMs(ms.ours),
    ratio: ms.ours / ms.bare,
    goal: `at most ${GOAL}x bare csv-parse`,
    met: ms.ours <= GOAL * ms.bare,
  }
}

export default benchmark('Reading a feed', async ({ small }) => {
  const folder = await mkdtemp(join(tmpdir(), 'porchlight-bench-'))
  try {
    const figures: Figure[] = []
    for (const rows of small ? [5000] : [10_000, 100_000]) {
      figures.push(await measure(join(folder, 'listings.csv'), rows))
    }
    return figures
  } finally {
    await rm(folder, { recursive: true })
  }
})
