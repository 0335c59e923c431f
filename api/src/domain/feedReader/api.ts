export { type ReportedListing, toReportedListing } from './importReport'
export { parseMappingCorrections } from './mapping/corrections'
export { buildMappingReview } from './mappingReview'
export { readListings } from './readListings'
