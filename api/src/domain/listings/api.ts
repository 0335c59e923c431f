export { formatLocality, getPublicDescription } from './display'
export { FEED_SECRET_FIELDS } from './feeds/connection'
export {
  createOwnFeed,
  queueManualFeedRun,
  resetFeedHostKey,
  reviewOwnFeedRun,
  runOwnFeed,
  saveFeedCorrections,
  setFeedOffices,
  updateOwnFeed,
} from './feeds/feedActions'
export { queueFeedUpload, removeFeed, requireOwnFeed } from './feeds/feeds'
export { decryptFeedConnection } from './feeds/sources'
export { buildListingPhotoPath, buildListingUrl } from './links'
export {
  announceOwnListing,
  findPostingBlocker,
  overrideListing,
  requireOwnListing,
} from './listingActions'
export { listFeedOffices } from './offices/chooseOffices'
export { addUploadedPhoto, removeUploadedPhoto, retryPhotoFetch } from './photos/listingPhotos'
export { hasPublicPage, loadListingPage } from './publicPage/content'
export {
  buildListingPageCsp,
  LISTING_NOT_AVAILABLE_HTML,
  renderListingPage,
} from './publicPage/html'
export { importFeedFile } from './runs/importFile'
export { runRemoteFeeds } from './runs/schedule'
export { PRIVATE_LISTING_ADDRESS } from './save/syncProperties'
