import { publicUrl } from 'src/lib/config'

const listingPath = (listingId: string): string => `/homes/${listingId}`

/** Returns the URL of the public page, which passes its query string on to the booking page. */
export const listingUrl = (listingId: string): string => publicUrl(listingPath(listingId))

export const listingPhotoPath = (photoId: string, size: 'full' | 'small' = 'full'): string =>
  `/listing-photos/${photoId}/${size}.jpg`

export const feedPath = (feedId: string): string => `/feeds/${feedId}`
