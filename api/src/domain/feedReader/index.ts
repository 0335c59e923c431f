// Reads a listing feed in any supported format, works out which column holds which field, and
// yields normalized records. It uses neither the database nor the network.
export type { ListingRecord, ListingStatus } from './listingRecord'
export { parseMappingCorrections } from './mapping/corrections'
export { buildMappingReview, checkMappingCorrections, type MappingReview } from './mappingReview'
export { MAX_FEED_BYTES, readListings } from './readListings'
export { formatRemarks } from './values/formatRemarks'
