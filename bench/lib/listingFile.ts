import { createWriteStream } from 'node:fs'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

import { stringify } from 'csv-stringify'

const STREETS = [
  'MAPLE',
  'OAK HOLLOW',
  'CEDAR RIDGE',
  'LAKEVIEW',
  'MCKINLEY',
  'SUNSET',
  'RIVER BEND',
]
const SUFFIXES = ['ST', 'DR', 'AVE', 'LN', 'CT']
const TOWNS = [
  ['AUSTIN', 'TX', '78704'],
  ['ROUND ROCK', 'TX', '78664'],
  ['SALEM', 'MA', '1970'],
  ['DENVER', 'CO', '80205'],
]
const STATUSES = ['A', 'A', 'A', 'ACT', 'P', 'S']
const SENTENCES = [
  'CHARMING 3BR/2BA W/ HDWD FLRS, A LRG FNCD YD AND A NEW ROOF!!',
  'Bright, open kitchen with quartz counters &amp; stainless appliances.',
  'Walk to parks, shops and the "Saturday market".',
  'The primary suite opens onto a covered deck that faces the greenbelt.',
  'Updated windows, a two-car garage and plenty of storage.',
]

function createRow(index: number, photoOrigin: string): Record<string, string | number> {
  const pick = <Value>(values: Value[], shift = 0): Value => values[(index + shift) % values.length]
  const [city, state, zip] = pick(TOWNS)
  const access = index % 20 === 0 ? ' Gate code 4821.' : ''
  return {
    ML_NUM: 7_000_000 + index,
    STAT: pick(STATUSES),
    LP: `$${(200_000 + (index % 4001) * 250).toLocaleString('en-US')}`,
    ADDR: `${100 + index} ${pick(STREETS)} ${pick(SUFFIXES)}`,
    UNIT: index % 9 === 0 ? 1 + (index % 40) : '',
    CITY: city,
    STATE: state,
    ZIP: zip,
    BD: 1 + (index % 5),
    BATH_FULL: 1 + (index % 3),
    BATH_HALF: index % 2,
    SQFT: (800 + (index % 2900)).toLocaleString('en-US'),
    YR_BLT: 1950 + (index % 75),
    PROP_TYPE: pick(['Single Family', 'Condo', 'Townhouse']),
    POOL: index % 7 === 0 ? 'Y' : 'N',
    LIST_AGENT_NAME: pick(['Alex Sample', 'Bailey Example', 'Carmen Demo']),
    LIST_OFFICE_NAME: 'Example Realty',
    MODIFIED: new Date(Date.UTC(2026, 0, 1) + index * 60_000).toISOString(),
    REMARKS: [0, 1, 2, 3].map((shift) => pick(SENTENCES, shift)).join(' ') + access,
    AGENT_REMARKS: 'Call the office before showing.',
    IMG_URL_1: `${photoOrigin}/${index}/1.jpg`,
    IMG_URL_2: `${photoOrigin}/${index}/2.jpg`,
  }
}

/** Writes a CSV export of fictitious listings, as messy as a real one. It is always the same. */
export function writeListingFile(
  path: string,
  rows: number,
  photoOrigin = 'https://photos.example.com'
): Promise<void> {
  function* listings(): Generator<object> {
    for (let index = 0; index < rows; index++) yield createRow(index, photoOrigin)
  }
  return pipeline(Readable.from(listings()), stringify({ header: true }), createWriteStream(path))
}
