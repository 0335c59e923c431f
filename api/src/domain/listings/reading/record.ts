export const LISTING_STATUSES = [
  'coming_soon',
  'active',
  'pending',
  'closed',
  'off_market',
  'other',
] as const
export type ListingStatus = (typeof LISTING_STATUSES)[number]

export type PropertyKind =
  | 'house'
  | 'condo'
  | 'townhouse'
  | 'apartment'
  | 'multi_family'
  | 'manufactured'
  | 'farm'
  | 'land'
  | 'commercial'

export type Feature = 'waterfront' | 'pool' | 'fireplace' | 'garage' | 'new_construction'

/** ISO 8601. With no offset, these are wall-clock times at the property. */
export type OpenHouse = { startsAt: string; endsAt: string | null }

export type Problem = {
  code: 'no_price' | 'no_address' | 'no_photo' | 'unknown_status' | 'bad_value' | 'bad_row'
  message: string
}

/** One cleaned listing. It never holds private remarks, access codes or owner details. */
export type ListingRecord = {
  /** Counts records from 1, in file order. */
  position: number
  /** Stable between runs: the feed's key, else the MLS number, else the address. */
  identity: string | null
  listingKey: string | null
  mlsId: string | null

  status: ListingStatus | null
  /** The status as the feed wrote it. */
  statusCode: string | null
  offer: 'sale' | 'rental'
  /** The list price, or the monthly rent. */
  price: number | null
  originalPrice: number | null
  closePrice: number | null

  /** Includes the unit. */
  streetAddress: string | null
  city: string | null
  state: string | null
  postalCode: string | null
  latitude: number | null
  longitude: number | null

  bedrooms: number | null
  /** A half bath counts 0.5. */
  bathrooms: number | null
  /** Square feet. */
  livingArea: number | null
  lotAcres: number | null
  yearBuilt: number | null
  propertyKind: PropertyKind | null
  features: Feature[]
  schoolDistrict: string | null
  subdivision: string | null
  /** Free of markup and access details. Pass it through `tidyRemarks` before showing it. */
  remarks: string | null
  photoUrls: string[]
  openHouses: OpenHouse[]

  agentId: string | null
  agentName: string | null
  agentEmail: string | null
  officeId: string | null
  officeName: string | null

  mayDisplay: boolean
  mayDisplayAddress: boolean
  /** ISO 8601, with an offset only where the feed gave one. */
  modifiedAt: string | null
  problems: Problem[]
}
