import { DateTime } from 'luxon'

import type { ResoListing } from './reso'
import { buildSamplePhotoUrl } from './settings'

/** Holds fields by their RESO names, and the number of photos. */
export type RetsListing = Record<string, string | number> & { ListingKey: string; photos: number }

const OFFICE = 'Example Realty'
const AUSTIN = { City: 'Austin', StateOrProvince: 'TX', PostalCode: '78704' }

type Home = [
  street: string,
  price: number,
  beds: number,
  baths: number,
  area: number,
  remarks: string,
]

const HOMES: Home[] = [
  [
    '418 Lantern Lane',
    689_000,
    4,
    3,
    2410,
    'A deep front porch, ten-foot ceilings and a kitchen that opens to a shaded pool. New roof and windows.',
  ],
  [
    '72 Fable Creek Road',
    1_145_000,
    5,
    4,
    3380,
    'On the water, with its own dock. Morning light fills the living room, and the main suite has a balcony.',
  ],
  [
    '905 Placeholder Court',
    459_000,
    3,
    2,
    1620,
    'SINGLE STORY ON A CUL-DE-SAC W/ HDWD FLRS, AN UPDATED KITCHEN AND A FENCED YARD.',
  ],
  [
    '2210 Mockingbird Mews',
    574_900,
    3,
    2,
    1985,
    'Built around a courtyard oak. Stone fireplace, a quiet study and a two-car garage.',
  ],
  [
    '36 Sample Springs Drive',
    525_000,
    4,
    2,
    2140,
    'Freshly painted inside and out, with a screened porch and raised garden beds.',
  ],
  [
    '1517 Storybook Trail',
    812_000,
    4,
    3,
    2760,
    'A corner lot with mature pecans, a guest suite downstairs and a large pantry.',
  ],
  [
    '640 Pretend Pines Way',
    398_500,
    2,
    2,
    1180,
    'A bright bungalow with original floors and a workshop.',
  ],
  ['88 Imaginary Hill', 735_000, 4, 3, 2520, 'Hill Country views from a wraparound deck.'],
]

const FEATURES = [
  { PoolPrivateYN: true },
  { WaterfrontYN: true },
  {},
  { FireplaceYN: true, GarageYN: true },
]

export const toSampleListingKey = (index: number): string => `EX${1001 + index}`

const toResoFields = ([street, price, beds, baths, area, remarks]: Home): Record<
  string,
  string | number
> => ({
  ...AUSTIN,
  StandardStatus: 'Active',
  UnparsedAddress: street,
  ListPrice: price,
  BedroomsTotal: beds,
  BathroomsFull: baths,
  LivingArea: area,
  PublicRemarks: remarks,
  PrivateRemarks: 'Lockbox on the side gate, code 0000.',
  ListOfficeName: OFFICE,
})

/** The seventh has no photo, and the eighth is another brokerage's. */
export const buildSampleResoListings = (agentEmails: string[]): ResoListing[] =>
  HOMES.map((home, index) => ({
    ...toResoFields(home),
    ...FEATURES[index],
    ListingKey: toSampleListingKey(index),
    ListingId: `${5550101 + index}`,
    PropertyType: 'Residential',
    PropertySubType: 'Single Family Residence',
    YearBuilt: 1962 + index * 8,
    ListAgentEmail: (index === 5 && agentEmails[1]) || agentEmails[0],
    ...(index === 7 && {
      ListOfficeName: 'Elsewhere Homes',
      ListAgentEmail: 'pat@elsewhere.example',
    }),
    OpenHouse: [],
    Media: (index === 6 ? [] : [0, 1, 2]).map((view) => ({
      MediaURL: buildSamplePhotoUrl(11 + index, view),
      MediaCategory: 'Photo',
      Order: view,
    })),
  }))

const RETS_HOMES: Home[] = [
  ['12 Makebelieve Bend', 615_000, 3, 2, 1890, 'Vaulted ceilings & a sunny breakfast nook.'],
  ['347 Fiction Falls Road', 482_000, 3, 2, 1540, 'A covered patio looks onto the greenbelt.'],
]

export const buildSampleRetsListings = (): RetsListing[] =>
  RETS_HOMES.map((home, index) => ({
    ...toResoFields(home),
    ListingKey: `R${2001 + index}`,
    ListingId: `${5550121 + index}`,
    photos: 2,
  }))

type MlsChange = 'price_cut' | 'open_house' | 'pending' | 'sold' | 'active'

/** Returns the fields that an agent's edit at the MLS would change. */
export function buildResoChange(change: MlsChange, price: number): Record<string, unknown> {
  const saturday = DateTime.now()
    .setZone('America/Chicago')
    .plus({ weeks: 1 })
    .set({ weekday: 6, hour: 13 })
    .startOf('hour')
  const openHouse = {
    OpenHouseStartTime: saturday.toISO(),
    OpenHouseEndTime: saturday.plus({ hours: 2 }).toISO(),
  }
  return {
    price_cut: { ListPrice: Math.round((price * 0.97) / 1000) * 1000 },
    open_house: { OpenHouse: [openHouse] },
    pending: { StandardStatus: 'Pending' },
    sold: { StandardStatus: 'Closed', ClosePrice: price },
    active: { StandardStatus: 'Active', ClosePrice: null },
  }[change]
}
