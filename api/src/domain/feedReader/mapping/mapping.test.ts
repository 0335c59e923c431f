import { toCsv, readFeed, readRow } from 'test/feedFiles'

import { previewSample } from '../feedSample'

import { parseMappingCorrections } from './corrections'

const FILE = [
  '"",MLS,"",Figure,Address,Shot 1,Shot 2',
  '1,R100,A,"$425,000",412 Maple St,https://example.com/a,https://example.com/b',
  '1,R101,C,"$310,000",9 Oak Ave,,',
].join('\n')

const doubts = ({ fields, statuses }) =>
  [...fields, ...statuses]
    .filter(({ isUncertain }) => isUncertain)
    .map(({ field, code }) => field ?? code)

it('recognizes unnamed columns by their values, and warns that it guessed', async () => {
  const { records, mapping, warnings } = await readFeed(FILE)

  expect(records).toMatchObject([{ status: 'active', price: 425000 }, { status: 'closed' }])
  expect(doubts(mapping)).toEqual(['StandardStatus', 'ListPrice', 'C'])
  expect(mapping.uncertain).toBe(3)
  expect(warnings).toContain('List price was read from "Figure", which is a guess.')
})

it('applies corrections in both the import and the preview', async () => {
  const corrections = {
    columns: {
      ListPrice: 'Figure',
      StandardStatus: 'Column 3',
      MediaURL: 'Shot 1',
      ListingId: null,
    },
    statuses: { c: 'pending' },
    defaults: { City: 'Salem', StateOrProvince: 'Oregon', TransactionType: 'For rent' },
  }
  const { records, mapping } = await readFeed(FILE, corrections)

  expect(records).toMatchObject([
    { mlsId: null, city: 'Salem', state: 'OR', offer: 'rental', photoUrls: { length: 2 } },
    { status: 'pending' },
  ])
  expect(mapping.uncertain).toBe(0)
  const stored = JSON.parse(JSON.stringify((await readFeed(FILE)).sample))
  expect(previewSample(stored, parseMappingCorrections(corrections))).toEqual({ records, mapping })
})

it('prefers what the feed says to a default', async () => {
  const defaults = { City: 'Salem', StateOrProvince: 'OR', InternetEntireListingDisplayYN: 'No' }
  const record = await readRow({ Address: '9 Oak Ave, Austin, TX 78704', IDX: 'Y' }, { defaults })
  expect(record).toMatchObject({ city: 'Austin', state: 'TX', mayDisplay: true })
  expect((await readRow({ IDX: '' }, { defaults })).mayDisplay).toBe(false)
})

it('guesses again, with a warning, when a chosen column leaves the feed', async () => {
  const file = toCsv({ MLS: 'A1', Price: 425000, Address: '412 Maple St' })
  const { records, mapping } = await readFeed(file, { columns: { ListPrice: 'Figure' } })
  expect([records[0].price, doubts(mapping)]).toEqual([425000, ['ListPrice']])
})

it('counts the status codes of the whole feed, not only of its sample', async () => {
  const rows = Array.from({ length: 300 }, (_, n) => ({
    MLS: `A${n}`,
    Price: 1000,
    Status: n < 299 ? 'A' : 'ZQ',
  }))
  const { sample } = await readFeed(toCsv(...rows))
  expect(previewSample(sample, parseMappingCorrections(null)).mapping.statuses).toMatchObject([
    { code: 'A', count: 299 },
    { code: 'ZQ', count: 1, status: null, isUncertain: true },
  ])
})

it('is not misled by the columns of agents, offices and schools, in any order', async () => {
  const columns = Object.entries({
    'Office Address': '1 Main St',
    'Office City': 'Chatham',
    'Agent Status': 'Inactive',
    'Tax Value': '390000',
    'Lot SqFt': '10890',
    'Selling Agent Name': 'Blake Demo',
    'Co-List Agent Name': 'Casey Test',
    'List Agent Name': 'Avery Sample',
    'List Price': '425000',
    Address: '412 Maple St',
  })
  for (const ordered of [columns, columns.toReversed()]) {
    expect((await readFeed(toCsv(Object.fromEntries(ordered)))).records).toMatchObject([
      {
        streetAddress: '412 Maple St',
        city: null,
        status: null,
        price: 425000,
        livingArea: null,
        agentName: 'Avery Sample',
      },
    ])
  }
})
