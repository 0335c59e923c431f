import { buildPublicUrl } from 'src/lib/config'

const listingPath = (listingId: string): string => `/homes/${listingId}`

/** Returns the URL of the public page, which passes its query string on to the booking page. */
export const buildListingUrl = (listingId: string): string => buildPublicUrl(listingPath(listingId))

export const buildListingPhotoPath = (photoId: string, size: 'full' | 'small' = 'full'): string =>
  `/listing-photos/${photoId}/${size}.jpg`

export const buildFeedPath = (feedId: string): string => `/feeds/${feedId}`
