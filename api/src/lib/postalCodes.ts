// Looks up US and Canadian postal codes. The zipcodes package takes about 90 MB that Node never
// frees, so a child process loads it and prints the rows, which take a twentieth of that.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

interface PostalArea {
  code: string
  /** Holds the two-letter code of a state or province. */
  state: string | null
  latitude: number | null
  longitude: number | null
}

const PRINT_ROWS = `
  const rows = Object.values(require(process.argv[1]).codes)
  const line = (row) => [row.zip, row.state, row.latitude, row.longitude, row.city].join('\\t')
  process.stdout.write(rows.map(line).join('\\n'))`

/** Finds a province by its codes' first letters, because some rows name a county instead. */
const PROVINCES = Object.entries({
  ...{ NL: /^A/, NS: /^B/, PE: /^C/, NB: /^E/, QC: /^[GHJ]/, ON: /^[KLMNP]/, MB: /^R/ },
  ...{ SK: /^S/, AB: /^T/, BC: /^V/, NU: /^X0[ABC]/, NT: /^X/, YT: /^Y/ },
})

function toPostalArea(row: string): PostalArea {
  const [code, state, ...center] = row.split('\t')
  const [latitude, longitude] = center.map(Number)
  // Military codes are listed at 0, 0, and a few rows have only one of the two.
  const isPlaced = latitude && longitude
  return {
    code,
    state: PROVINCES.find(([, start]) => start.test(code))?.[0] ?? state,
    latitude: isPlaced ? latitude : null,
    longitude: isPlaced ? longitude : null,
  }
}

const toTownKey = (city: string, state: string | null): string => `${city.toUpperCase()}, ${state}`

/** Indexes the rows by postal code, and each city's first row by its name and state. */
async function readTable(): Promise<Map<string, string>> {
  const args = ['-e', PRINT_ROWS, require.resolve('zipcodes')]
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity })
  const rows = new Map<string, string>()
  for (const row of stdout.split('\n')) {
    const [code, , , , city] = row.split('\t')
    const town = toTownKey(city, toPostalArea(row).state)
    rows.set(code, row)
    if (!rows.has(town)) rows.set(town, row)
  }
  return rows
}

let table: Promise<Map<string, string>> | undefined

async function findRow(key: string): Promise<PostalArea | undefined> {
  table ??= readTable().catch((error) => {
    table = undefined
    throw error
  })
  const row = (await table).get(key)
  return row ? toPostalArea(row) : undefined
}

/** `code` is a ZIP, or the first three characters of a Canadian code in capitals. */
export const findPostalArea = (code: string): Promise<PostalArea | undefined> => findRow(code)

export const findTownArea = (city: string, state: string): Promise<PostalArea | undefined> =>
  findRow(toTownKey(city, state))
