import type { Listing } from '@prisma/client'

type Place = Pick<Listing, 'streetAddress' | 'city' | 'state' | 'postalCode'>

/** Whether it may appear on a public page or in a post. */
export const isPublic = (listing: Pick<Listing, 'isOurs' | 'mayShow'>): boolean =>
  listing.isOurs && listing.mayShow

/** "Austin, TX 78704" */
export function locality({ city, state, postalCode }: Omit<Place, 'streetAddress'>): string {
  return [city, [state, postalCode].filter(Boolean).join(' ')].filter(Boolean).join(', ')
}

export const fullAddress = (place: Place): string =>
  [place.streetAddress, locality(place)].filter(Boolean).join(', ')

/** Null when the seller keeps the address off the internet. */
export const publicStreet = (
  listing: Pick<Listing, 'streetAddress' | 'mayShowAddress'>
): string | null => (listing.mayShowAddress ? listing.streetAddress : null)
