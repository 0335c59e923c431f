import { gzipSync } from 'node:zlib'

import { stringify } from 'csv-stringify/sync'
import fc from 'fast-check'
import { buildWorkbook, buildZip } from 'test/archives'

import { collect } from '../streams'

import { RowSplitter } from './delimited'
import { readTable } from './readTable'

const isHeading = (cell) => /^(name|price|note)$/i.test(cell)

async function read(content) {
  const table = await readTable(Buffer.from(content), { isHeading })
  const rows = await collect(table.rows)
  return { ...table, rows, cells: [table.header, ...rows.map(({ cells }) => cells)] }
}

const CELLS = [
  ['Name', 'Note', 'Price'],
  ['Elm', 'a, b', '1'],
  ['Oak', '', '2'],
]
const CSV = 'Name,Note,Price\nElm,"a, b",1\nOak,,2\n'

it.each([
  ['commas', CSV],
  ['tabs', 'Name\tNote\tPrice\nElm\ta, b\t1\nOak\t\t2'],
  ['pipes', 'Name|Note|Price\r\nElm|a, b|1\r\nOak||2\r\n'],
  ['semicolons', 'Name;Note;Price\rElm;a, b;1\rOak;;2\r'],
  ['a sep= line', 'sep=;\nName;Note;Price\nElm;a, b;1\nOak;;2\n'],
  ['titles above the header', `Homes, by price\nExported,2026-12-01\n\n${CSV}`],
  ['blank rows', `${CSV.replace('Oak', '\n  \n,,\nOak')}\n,,\n`],
  ['spaces around values', 'Name , Note, Price\n Elm , "a, b" , 1\nOak, , 2\n'],
  ['a repeated header', CSV.replace('Oak', 'Name,Note,Price\nOak')],
  ['a separator after each row', 'Name,Note,Price\nElm,"a, b",1,\nOak,,2,\n'],
  ['gzip', gzipSync(CSV)],
  ['zip', buildZip({ 'README.txt': 'x'.repeat(500), '__MACOSX/._a.csv': 'x', 'a.csv': CSV })],
  ['gzip inside zip', buildZip({ 'a.csv.gz': gzipSync(CSV) })],
])('reads the same rows from %s', async (_name, content) => {
  expect((await read(content)).cells).toEqual(CELLS)
})

it('reads back what a CSV writer wrote, however the text is split into chunks', () => {
  const cell = fc
    .stringOf(fc.constantFrom('a', '"', ',', '\n', ' ', 'é'))
    .map((text) => `x${text}`.trim())
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 })
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 20 }), (written, size) => {
      const splitter = new RowSplitter(',', 3)
      const chunks = stringify(written, { record_delimiter: '\r\n', quoted_match: '\n' }).match(
        new RegExp(`[^]{1,${size}}`, 'g')
      )
      const found = [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.push('', true)]
      expect(found.map(({ cells }) => cells)).toEqual(written)
    }),
    { seed: 4, numRuns: 500 }
  )
})

it.each([
  ['an inch mark', 'a 32" screen', 'a 32" screen'],
  ['a quoted first word', '"Wow" they said', '"Wow" they said'],
  ['an opening quote that never closes', '"Wow they said', '"Wow they said'],
  ['quotes left unescaped inside quotes', '"a "big" yard"', 'a "big" yard'],
  ['an unescaped separator', 'pool | spa', 'pool| spa'],
])('keeps every row despite %s', async (_name, written, value) => {
  const { rows } = await read(
    `Price|Note|A|B|C\n1|plain|3|3|3\n2|${written}|4|4|4\n3|next|5|5|5\n4|screen of 40"|6|6|6\n`
  )
  expect(rows.map(({ cells }) => cells[1])).toEqual(['plain', value, 'next', 'screen of 40"'])
  expect(rows.filter(({ problem }) => problem)).toEqual([])
})

it('limits the search for a closing quote when many rows have a stray one', async () => {
  const { rows } = await read(`Name,Note,Price\n${'Elm,"a,1\n'.repeat(3000)}`)
  expect(rows.map(({ cells }) => cells)).toEqual(Array(3000).fill(['Elm', '"a', '1']))
})

it('marks a row that cannot be aligned with certainty', async () => {
  const whole = 'Elm,nice,1\n'.repeat(8)
  const { rows } = await read(`Name,Note,Price\n${whole}Oak,big,old,2\nAsh,3\n${whole}`)
  expect(rows.flatMap(({ problem }) => problem ?? [])).toEqual([
    'Line 10 has 4 values where the header has 3.',
    'Line 11 has 2 values where the header has 3.',
  ])
})

it('keeps the commas of a list with one column', async () => {
  expect((await read('Name\nSample, Avery\nDemo, Blake\n')).cells).toEqual([
    ['Name'],
    ['Sample, Avery'],
    ['Demo, Blake'],
  ])
})

it.each([false, true])(
  'finds the sheet and reads its kinds of cell (1904: %s)',
  async (date1904) => {
    const rich = { richText: [{ text: 'El' }, { text: 'm', font: { bold: true } }] }
    const sheets = {
      Notes: [['Read me'], ['These are our homes']],
      Homes: [
        ['All homes'],
        [],
        [null, 'Name', 'Note', 'Price'],
        [null, rich, new Date('2026-12-01T13:30:00Z'), { formula: '0.1+0.2', result: 0.1 + 0.2 }],
        [null, 'Oak', true],
      ],
    }
    expect((await read(gzipSync(await buildWorkbook(sheets, { date1904 })))).cells).toEqual([
      ['', 'Name', 'Note', 'Price'],
      ['', 'Elm', '2026-12-01T13:30:00', '0.3'],
      ['', 'Oak', 'true', ''],
    ])
  }
)

it('warns when it leaves other data unread', async () => {
  expect((await read(await buildWorkbook({ North: CELLS, South: CELLS }))).warnings).toEqual([
    expect.stringContaining('Only "North" was read'),
  ])
  expect((await read(buildZip({ 'a.csv': CSV, 'b.csv': 'Name' }))).warnings).toEqual([
    expect.stringContaining('Only a.csv was read'),
  ])
})

const SPACES = () => Buffer.alloc(20_000_000, ' ')

it.each([
  ['an empty file', () => ' \n', 'The file is empty.'],
  ['a last row that stops early', () => `${CSV}Ash,bi`, 'cut short: line 4 stops after 2 of its 3'],
  [
    'a last quote left open',
    () => `${CSV}Ash,"a big\nyard wi`,
    'cut short: it ends inside the quoted value on line 4',
  ],
  ['half a gzip', () => gzipSync(CSV).subarray(0, 30), 'cut short'],
  [
    'half a workbook',
    async () => (await buildWorkbook({ A: CELLS })).subarray(0, 3000),
    'cut short or damaged',
  ],
  ['a PDF', () => '%PDF-1.7', 'a PDF document'],
  ['an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
  [
    'binary data',
    () => Buffer.from(Array.from({ length: 999 }, (_, n) => (n * 37 + 1) % 251)),
    'binary data',
  ],
  ['a zip of pictures', () => buildZip({ 'a.jpg': 'x' }), 'holds no data file'],
  [
    'a zip that unpacks too far',
    () => buildZip({ 'a.csv': SPACES() }),
    'more than 500 times its size',
  ],
  ['an endless line', () => gzipSync(SPACES()), 'Line 1 has more than 1,000,000 characters'],
  [
    'too many layers',
    () => gzipSync(gzipSync(gzipSync(gzipSync(CSV)))),
    'more than 3 layers of compression',
  ],
  [
    'a huge cell',
    () => `${CSV}Ash,${'x'.repeat(100_001)},3\n`,
    'Line 4 has a value of more than 100,000',
  ],
  ['too many columns', () => `Name${',x'.repeat(5000)}\n`, 'more than 5,000 columns'],
  ['too many rows', () => `Name\n${'x\n'.repeat(500_001)}`, 'more than 500,000 rows'],
])('rejects %s', async (_name, content, cause) => {
  await expect(read(await content())).rejects.toThrow(cause)
})
