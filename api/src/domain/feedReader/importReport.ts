import type { ListingRecord, ListingStatus } from './listingRecord'

export type ReportedListing = Pick<
  ListingRecord,
  | 'mlsId'
  | 'price'
  | 'offer'
  | 'streetAddress'
  | 'city'
  | 'state'
  | 'postalCode'
  | 'bedrooms'
  | 'bathrooms'
  | 'status'
  | 'photoUrls'
> & { problems: string[] }

/** Reports a bare "For Rent" as `other`, because it names the offer and not a status. */
const toReportedStatus = ({ status, statusCode }: ListingRecord): ListingStatus | null =>
  status === 'active' &&
  /for.?(rent|lease)/i.test(statusCode ?? '') &&
  !/active|sale/i.test(statusCode ?? '')
    ? 'other'
    : status

/** Converts a record to the form that `importListings --json` reports. */
export const toReportedListing = (record: ListingRecord): ReportedListing => ({
  mlsId: record.mlsId,
  price: record.price,
  offer: record.offer,
  streetAddress: record.streetAddress,
  city: record.city,
  state: record.state,
  postalCode: record.postalCode,
  bedrooms: record.bedrooms,
  bathrooms: record.bathrooms,
  status: toReportedStatus(record),
  photoUrls: record.photoUrls,
  problems: record.problems.map(({ message }) => message),
})
