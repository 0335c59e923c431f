import { readdirSync, truncateSync } from 'node:fs'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'

import iconv from 'iconv-lite'
import { buildWorkbook, buildZip } from 'test/archives'
import { toCsv, writeTempFile, readFeed } from 'test/feedFiles'

import { collect } from 'src/lib/streams'

import { MAX_FEED_BYTES, readListings } from '../readListings'

const ROWS = [
  { MLS: 'A1', Price: 425000, Address: '412 Peña St', Remarks: 'Sun & shade in the yard' },
  { MLS: 'A2', Price: 310000, Address: '9 Oak Ave', Remarks: 'A small and tidy home' },
]
const HOMES = ROWS.map((row) => ({
  mlsId: row.MLS,
  price: row.Price,
  streetAddress: row.Address,
  remarks: row.Remarks,
}))
const JSON_TEXT = JSON.stringify(ROWS, null, 1)
const toJsonLine = (row) => `${JSON.stringify(row)}\n`
const toXmlElement = (row) =>
  `<Home>${Object.entries(row)
    .map(([name, value]) => `<x:${name}>${value}</x:${name}>`)
    .join('')}</Home>`
const toXml = (rows) => `<Homes>${rows.map(toXmlElement).join('\n')}</Homes>`
const framed = (name, cells) => `<${name}>\t${cells.join('\t').replace('&', '&amp;')}\t</${name}>`
const RETS = `<RETS ReplyCode="0">${framed('COLUMNS', Object.keys(ROWS[0]))}${ROWS.map((row) => framed('DATA', Object.values(row))).join('\r\n')}</RETS>`

it.each([
  [
    'delimited text',
    'a disclaimer and a total',
    () =>
      `${toCsv(...ROWS).replace('A1', '"Some listings, by rule 12, are left out"\nA1')}Total,735000,,`,
  ],
  [
    'XLSX',
    'numbers as numbers',
    () => buildWorkbook({ Homes: [Object.keys(ROWS[0]), ...ROWS.map(Object.values)] }),
  ],
  ['JSON', 'UTF-16', () => iconv.encode(JSON_TEXT, 'utf-16le', { addBOM: true })],
  [
    'JSON',
    'a comment, NaN and a trailing comma',
    () => `// homes\n${JSON_TEXT.replace('{', '{"Beds": NaN,').replace(/\]$/, ',]')}`,
  ],
  [
    'JSON',
    'a longer list beside it',
    () =>
      JSON.stringify({
        agents: Array(9).fill({ name: 'Avery', city: 'Salem', id: 1 }),
        D: { Results: ROWS.map((StandardFields) => ({ StandardFields })) },
      }),
  ],
  ['JSON Lines', 'gzip', () => gzipSync(ROWS.map(toJsonLine).join('\n'))],
  [
    'JSON Lines',
    'a page on each line',
    () => ROWS.map((row) => toJsonLine({ value: [row] })).join(''),
  ],
  ['XML', 'prefixes, a bare ampersand and zip', () => buildZip({ 'feed.dat': toXml(ROWS) })],
  [
    'XML',
    'a declared code page',
    () => iconv.encode(`<?xml version="1.0" encoding="ISO-8859-1"?>${toXml(ROWS)}`, 'latin1'),
  ],
  [
    'XML',
    'CDATA, markup and HTML entities',
    () =>
      toXml(ROWS).replace('Sun & shade', '<![CDATA[Sun & ]]><b>shade</b>').replace('ñ', '&ntilde;'),
  ],
  [
    'XML',
    'an outside DTD, which is not fetched',
    () => `<!DOCTYPE Homes SYSTEM "homes.dtd">${toXml(ROWS)}`,
  ],
  ['RETS COMPACT', 'tabs around each row', () => RETS],
  [
    'RETS COMPACT',
    'another delimiter',
    () => RETS.replaceAll('\t', '|').replace('<COL', '<DELIMITER value="7C"/><COL'),
  ],
])('reads %s with %s', async (format, _quirk, content) => {
  expect(await readFeed(await content())).toMatchObject({ format, records: HOMES })
})

it('reads objects that a client has fetched', async () => {
  const { records } = await readListings({ objects: Readable.from(ROWS) })
  expect(await collect(records)).toMatchObject(HOMES)
})

it('keeps every digit of a long numeric key', async () => {
  const { records } = await readFeed(
    JSON_TEXT.replace('{', '{"ListingKey": 20260101000000000001000001,')
  )
  expect(records[0].identity).toBe('20260101000000000001000001')
})

it.each([
  ['JSON', (rows) => JSON.stringify({ value: rows })],
  ['XML', toXml],
])(
  'streams long %s in order, and maps a column that first appears late',
  async (_format, toDocument) => {
    const rows = Array.from({ length: 1500 }, (_, n) => ({
      ...ROWS[1],
      MLS: `A${n}`,
      Filler: 'x'.repeat(900),
    }))
    const { records } = await readFeed(
      toDocument([...rows, { ...ROWS[0], InternetEntireListingDisplayYN: false }])
    )
    expect(records.slice(0, -1).map(({ mlsId }) => mlsId)).toEqual(rows.map(({ MLS }) => MLS))
    expect(records.slice(-2)).toMatchObject([{ mayDisplay: true }, { mayDisplay: false }])
  }
)

it('reads records that are named after their kind', async () => {
  const rental = '<Rental><MLS>A3</MLS><Rent>2400</Rent><Address>7 Ash Ln</Address></Rental>'
  const { records } = await readFeed(toXml(ROWS).replace('\n', rental))
  expect(records).toMatchObject([HOMES[0], { price: 2400, offer: 'rental' }, HOMES[1]])
})

it('reads the other records when one line or row is damaged', async () => {
  const lines = await readFeed(
    `${ROWS.map(toJsonLine).join('')}{"MLS": "A3", "Pri\n${toJsonLine(ROWS[0])}`
  )
  expect(lines.records.map(({ problems }) => problems[0].message)).toEqual([
    'The listing has no photo.',
    'The listing has no photo.',
    'Line 3 is not complete JSON.',
    'The listing has no photo.',
  ])
  const { records } = await readFeed(RETS.replace('Sun', 'Sun\t'))
  expect(records).toMatchObject([{ remarks: null, problems: [{ code: 'bad_row' }, {}] }, HOMES[1]])
})

it.each([
  'MLS,Price,Address\n',
  '[]',
  '{"@odata.count": 0, "value": []}',
  '<Listings/>',
  '<RETS ReplyCode="20201"/>',
])('reads %j as a feed with no listings', async (content) =>
  expect((await readFeed(content)).records).toEqual([])
)

const REFUSED = [
  [
    'a contact list',
    'Name,Email,Address,City\nAvery,a@example.com,9 Oak Ave,Salem\n',
    'not a listing feed',
  ],
  [
    'a catalog',
    '[{"id": 1, "title": "Mug", "price": 900}, {"id": 2, "title": "Cup", "price": 500}]',
    'not a listing feed',
  ],
  ['a letter', 'Dear Avery,\nthank you for the tour.\n', 'not a listing feed'],
  ['an error in JSON', '{"error": {"code": 401, "message": "Log in"}}', 'holds no listings'],
  ['a login page', '<!DOCTYPE html><html><body>Log in</body></html>', 'a web page'],
  ['a RETS error', '<RETS ReplyCode="20207" ReplyText="Not permitted"/>', '20207: Not permitted'],
  ['half the JSON', JSON_TEXT.slice(0, -40), 'cut short'],
  ['half the JSON Lines', ROWS.map(toJsonLine).join('').slice(0, -9), 'cut short'],
  ['half the XML', toXml(ROWS).slice(0, -30), 'cut short'],
  ['half the RETS', RETS.slice(0, -7), 'cut short'],
  ['damaged JSON', JSON_TEXT.replace('425000,', '425000'), 'damaged on line 5'],
  ['damaged XML', toXml(ROWS).replace('</Home>', '</House>'), 'damaged at line 1'],
  [
    'an entity to fetch',
    `<!DOCTYPE a [<!ENTITY b SYSTEM "other.xml">]>${toXml(ROWS)}`,
    'its own entities',
  ],
  [
    'entities to expand',
    `<!DOCTYPE a [<!ENTITY b "x"><!ENTITY c "&b;&b;">]>${toXml(ROWS)}`,
    'its own entities',
  ],
  ['deep JSON', '['.repeat(100_000), 'more than 40 levels'],
  ['a long list of other things', `[${'1,'.repeat(200_000)}1]`, 'more than 100,000 items'],
  ['deep XML', '<a>'.repeat(100_000), 'more than 40 levels'],
  ['an endless JSON text', `{"a": "${'x'.repeat(1_200_000)}`, 'more than 1,000,000 characters'],
  ['an endless XML text', `<a>${'x'.repeat(1_200_000)}`, 'more than 1,000,000 characters'],
  ['a huge value', JSON_TEXT.replace('Sun', 'x'.repeat(100_001)), 'Record 1 has a value of more'],
]

it.each(REFUSED)('rejects %s', async (_name, content, cause) => {
  await expect(readFeed(content)).rejects.toThrow(cause)
})

it('rejects a file that is too large, or missing, without reading it', async () => {
  const path = writeTempFile('')
  truncateSync(path, MAX_FEED_BYTES + 1)
  await expect(readListings({ path })).rejects.toThrow('more than 500 MB')
  await expect(readListings({ path: `${path}.gone` })).rejects.toThrow('There is no file at')
})

it('leaves no file open after rejecting it', async () => {
  const openFiles = () => readdirSync('/dev/fd').length
  const before = openFiles()
  const padding = Array.from({ length: 30_000 }, (_, n) => `Avery ${n},a${n}@example.com\n`).join(
    ''
  )
  const contacts = `Name,Email\n${padding}`
  for (const content of [
    contacts,
    gzipSync(contacts),
    buildZip({ 'a.csv': contacts }),
    `<html>${padding}`,
    `%PDF${padding}`,
  ]) {
    await expect(readFeed(content)).rejects.toThrow()
  }
  // Files close a few turns after their streams end.
  while (openFiles() > before) await new Promise(setImmediate)
  expect(openFiles()).toBeLessThanOrEqual(before)
})
