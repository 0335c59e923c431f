export type { Corrections } from './mapping/corrections' // MOVED
export { parseCorrections } from './mapping/corrections' // MOVED
export type { FeedSample } from './mapping/mapping' // MOVED
export type { Mapping } from './mapping/mapping' // MOVED
export type { ListingReading } from './read' // MOVED
export type { ListingSource } from './read' // MOVED
export { MAX_FEED_BYTES } from './read' // MOVED
export { readListings } from './read' // MOVED
export { LISTING_STATUSES } from './record' // MOVED
export type { ListingStatus } from './record' // MOVED
export type { PropertyKind } from './record' // MOVED
export type { Feature } from './record' // MOVED
export type { OpenHouse } from './record' // MOVED
export type { Problem } from './record' // MOVED
export type { ListingRecord } from './record' // MOVED
export { tidyRemarks } from './values/wording' // MOVED
