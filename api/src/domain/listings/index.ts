// Imports feeds on a schedule or on request, saves their listings with photos and properties, and
// announces what changed. It also serves each listing's public page.
export {
  formatFullAddress,
  getPublicDescription,
  getPublicStreet,
  isPublicListing,
} from './display'
export { type ListingChanged, listingChangedJob, listingsRevisedJob } from './jobs'
export { buildFeedPath, buildListingUrl } from './links'
export { loadListingPhotos } from './photos/listingPhotos'
