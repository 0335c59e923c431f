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

export type HomeFeature = 'waterfront' | 'pool' | 'fireplace' | 'garage' | 'new_construction'

/** The times are ISO 8601. Without an offset, they are wall-clock times at the property. */
export type FeedOpenHouse = { startsAt: string; endsAt: string | null }

export type RecordProblem = {
  code: 'no_price' | 'no_address' | 'no_photo' | 'unknown_status' | 'bad_value' | 'bad_row'
  message: string
}

/** Holds one cleaned listing. It never has private remarks, access codes or owner details. */
export type ListingRecord = {
  /** Counts records from 1, in file order. */
  position: number
  /** Identifies the listing across runs, by the feed's key, the MLS number or the address. */
  identity: string | null
  listingKey: string | null
  mlsId: string | null

  status: ListingStatus | null
  /** Holds the status as the feed wrote it. */
  statusCode: string | null
  offer: 'sale' | 'rental'
  /** Holds the list price, or the monthly rent. */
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
  /** The area is in square feet. */
  livingArea: number | null
  lotAcres: number | null
  yearBuilt: number | null
  propertyKind: PropertyKind | null
  features: HomeFeature[]
  schoolDistrict: string | null
  subdivision: string | null
  /** The remarks have no markup or access details. Call `formatRemarks` before showing them. */
  remarks: string | null
  photoUrls: string[]
  openHouses: FeedOpenHouse[]

  agentId: string | null
  agentName: string | null
  agentEmail: string | null
  officeId: string | null
  officeName: string | null

  mayDisplay: boolean
  mayDisplayAddress: boolean
  /** The time is ISO 8601, with an offset only if the feed gave one. */
  modifiedAt: string | null
  problems: RecordProblem[]
}
