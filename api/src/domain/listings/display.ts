import type { Listing } from '@prisma/client'

import { tidyRemarks } from './reading'

type Place = Pick<Listing, 'streetAddress' | 'city' | 'state' | 'postalCode'>
type Street = Pick<Listing, 'streetAddress' | 'mayShowAddress'>

/** Returns true if the listing may appear on a public page or in a post. */
export const isPublic = (listing: Pick<Listing, 'isOurs' | 'mayShow'>): boolean =>
  listing.isOurs && listing.mayShow

/** Returns a line such as "Austin, TX 78704". */
export function locality({ city, state, postalCode }: Omit<Place, 'streetAddress'>): string {
  return [city, [state, postalCode].filter(Boolean).join(' ')].filter(Boolean).join(', ')
}

export const fullAddress = (place: Place): string =>
  [place.streetAddress, locality(place)].filter(Boolean).join(', ')

/** Returns null if the seller keeps the address off the internet. */
export const publicStreet = (listing: Street): string | null =>
  listing.mayShowAddress ? listing.streetAddress : null

/** Returns the tidied remarks, without sentences that would reveal a hidden address. */
export function publicDescription(listing: Street & Pick<Listing, 'description'>): string | null {
  if (!listing.description) return null
  const text = tidyRemarks(listing.description)
  if (listing.mayShowAddress || !listing.streetAddress) return text

  const toWords = (phrase: string): string[] => phrase.toLowerCase().match(/[\p{L}\d]+/gu) ?? []
  const [number, ...rest] = toWords(listing.streetAddress)
  const name = rest.find((word) => !/^([nsew]{1,2}|north|south|east|west)$/.test(word))
  const revealsAddress = (word: string): boolean => word === number || word === name
  const sentences = text.split(/(?<=[.!?])\s+/)
  return sentences.filter((sentence) => !toWords(sentence).some(revealsAddress)).join(' ') || null
}
