import { findTimeZone } from './findTimeZone'

const place = (fields) => ({
  city: null,
  state: null,
  postalCode: null,
  latitude: null,
  longitude: null,
  ...fields,
})

const ZONES = {
  'America/New_York':
    'FL 32301, FL 32456, TN 37402, TN 37902, TN 37854, KY 40202, KY 42701, KY 42633, KY 42718',
  'America/Chicago':
    'TX 78704, FL 32501, FL 32401, TN 37203, TN 38555, KY 42101, KY 42301, KY 42728, IN 46402, IN 47708, IN 46350, MI 49801, MI 49938, ND 58501, ND 58801, SD 57501, NE 69101, KS 67846',
  'America/Denver':
    'TX 79901, ND 58601, SD 57701, NE 69361, NE 69153, KS 67735, AZ 86515, NV 89883',
  'America/Los_Angeles': 'ID 83814, ID 83501, OR 97701, NV 89801',
  'America/Boise': 'ID 83702, OR 97914',
  'America/Phoenix': 'AZ 85004, AZ 86001, AZ 86040, AZ 86039',
  'America/Detroit': 'MI 49855, MI 49829, MI 49503',
  'America/Indiana/Indianapolis': 'IN 46204, IN 46601, IN 47546, IN 47807',
  'America/Toronto': 'ON P7B1A1',
  'America/Winnipeg': 'ON P9N1A1',
  'America/Edmonton': 'BC V1C1A1',
  'America/Vancouver': 'BC V1Y1A1',
  'America/Dawson_Creek': 'BC V1J1A1',
}

it.each(Object.entries(ZONES))('finds %s by postal code', async (zone, places) => {
  for (const [state, postalCode] of places.split(', ').map((text) => text.split(' '))) {
    expect([postalCode, await findTimeZone(place({ state, postalCode }))]).toEqual([
      postalCode,
      zone,
    ])
  }
})

it('finds a zone from only coordinates, a city, a state or a ZIP', async () => {
  expect(await findTimeZone(place({ state: 'FL', latitude: 30.42, longitude: -87.22 }))).toBe(
    'America/Chicago'
  )
  expect(await findTimeZone(place({ state: 'TX', city: 'El Paso' }))).toBe('America/Denver')
  expect(await findTimeZone(place({ state: 'TX' }))).toBe('America/Chicago')
  expect(await findTimeZone(place({ postalCode: '94110-1234' }))).toBe('America/Los_Angeles')
  expect(await findTimeZone(place({ city: 'Springfield' }))).toBeNull()
})

it.each([
  ['T2P 1J9', 'America/Edmonton'],
  ['V0N 1A0', 'America/Vancouver'],
  ['E2E 1A1', 'America/Halifax'],
  ['K0C 1A0', 'America/Toronto'],
  ['P9N 1A1', 'America/Winnipeg'],
  ['X0A 0H0', 'America/Iqaluit'],
  ['X1A 1A1', 'America/Edmonton'],
])('finds the province of %s, which the address leaves out', async (postalCode, zone) => {
  expect(await findTimeZone(place({ postalCode }))).toBe(zone)
})

it('finds a Canadian town by its name', async () => {
  expect(await findTimeZone(place({ state: 'ON', city: 'kenora' }))).toBe('America/Winnipeg')
})

it.each([{}, { latitude: 48.15, longitude: -103.62 }])(
  'finds a town near a zone border without its ZIP, given %o',
  async (coordinates) => {
    const williston = place({ state: 'ND', city: 'Williston', ...coordinates })
    expect(await findTimeZone(williston)).toBe('America/Chicago')
  }
)
