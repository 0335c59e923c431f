import type { ListingRecord, ListingStatus } from 'src/domain/feedReader'
import { sha256 } from 'src/lib/crypto'

/**
 * Holds the stored part of a record. Other fields, such as its timestamp, never count as a change.
 */
export type ListingFacts = Pick<
  ListingRecord,
  | 'mlsId'
  | 'price'
  | 'closePrice'
  | 'streetAddress'
  | 'city'
  | 'state'
  | 'postalCode'
  | 'latitude'
  | 'longitude'
  | 'bedrooms'
  | 'bathrooms'
  | 'livingArea'
  | 'yearBuilt'
  | 'propertyKind'
  | 'features'
  | 'schoolDistrict'
  | 'remarks'
  | 'photoUrls'
  | 'openHouses'
  | 'agentName'
  | 'agentEmail'
  | 'officeName'
  | 'mayDisplay'
  | 'mayDisplayAddress'
> & {
  status: ListingStatus
  isRental: boolean
  /** Holds the office's name, or else its ID, or else an empty string. */
  office: string
  /** This is true if the row's cells may be in the wrong columns. */
  isMalformed: boolean
}

export type DisplayFlag = 'mayDisplay' | 'mayDisplayAddress'

export const MAX_LISTING_PHOTOS = 20

export const toListingFacts = (record: ListingRecord): ListingFacts => ({
  mlsId: record.mlsId,
  status: record.problems.some(({ code }) => code === 'unknown_status')
    ? 'other'
    : (record.status ?? 'active'),
  isRental: record.offer === 'rental',
  price: record.price,
  closePrice: record.closePrice,
  streetAddress: record.streetAddress,
  city: record.city,
  state: record.state,
  postalCode: record.postalCode,
  latitude: record.latitude,
  longitude: record.longitude,
  bedrooms: record.bedrooms,
  bathrooms: record.bathrooms,
  livingArea: record.livingArea,
  yearBuilt: record.yearBuilt,
  propertyKind: record.propertyKind,
  features: record.features,
  schoolDistrict: record.schoolDistrict,
  remarks: record.remarks,
  photoUrls: record.photoUrls.slice(0, MAX_LISTING_PHOTOS),
  openHouses: record.openHouses,
  agentName: record.agentName,
  agentEmail: record.agentEmail,
  officeName: record.officeName,
  office: record.officeName ?? record.officeId ?? '',
  mayDisplay: record.mayDisplay,
  mayDisplayAddress: record.mayDisplayAddress,
  isMalformed: record.problems.some(({ code }) => code === 'bad_row'),
})

/**
 * Removes NUL and lone surrogates, because PostgreSQL rejects them and would fail the whole batch.
 */
export const toStorableJson = (value: unknown): string =>
  JSON.stringify(value).replace(/\\(?:\\|u0000|ud[89a-f][0-9a-f]{2})/g, (escape) =>
    escape === '\\\\' ? escape : ''
  )

export const toFingerprint = (text: string): string => sha256(text).slice(0, 32)

/** Hashes a long key, because an index entry has a limited size. */
export const shortenKey = (key: string): string => (key.length > 200 ? toFingerprint(key) : key)

const STREET_ABBREVIATIONS = new Map(
  (
    'street:st avenue:ave road:rd drive:dr lane:ln court:ct boulevard:blvd place:pl circle:cir ' +
    'terrace:ter trail:trl parkway:pkwy highway:hwy cove:cv north:n south:s east:e west:w ' +
    'northeast:ne northwest:nw southeast:se southwest:sw unit: apt: apartment: suite: ste:'
  )
    .split(' ')
    .map((pair) => pair.split(':') as [string, string])
)

/** Returns the same key for the same home, however two feeds spell its address. */
export function toPlaceKey(
  facts: Pick<ListingFacts, 'streetAddress' | 'city' | 'postalCode' | 'isRental'>
): string | null {
  const area = facts.postalCode?.replace(/\s/g, '').slice(0, 5) ?? facts.city
  if (!area || !facts.streetAddress || !/[1-9]/.test(facts.streetAddress)) return null
  const words = `${facts.streetAddress} ${area}`.toLowerCase().match(/[\p{L}\d]+/gu) ?? []
  const short = words.map((word) => STREET_ABBREVIATIONS.get(word) ?? word).filter(Boolean)
  return shortenKey(`${facts.isRental ? 'rental' : 'sale'} ${short.join(' ')}`)
}
