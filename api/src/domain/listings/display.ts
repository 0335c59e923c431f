import type { Listing } from '@prisma/client'

import { formatRemarks } from 'src/domain/feedReader'

type AddressColumns = Pick<Listing, 'streetAddress' | 'city' | 'state' | 'postalCode'>
type StreetColumns = Pick<Listing, 'streetAddress' | 'mayShowAddress'>

/** Returns true if the listing may appear on a public page or in a post. */
export const isPublicListing = (listing: Pick<Listing, 'isOurs' | 'mayShow'>): boolean =>
  listing.isOurs && listing.mayShow

/** Returns a line such as "Austin, TX 78704". */
export function formatLocality({
  city,
  state,
  postalCode,
}: Omit<AddressColumns, 'streetAddress'>): string {
  return [city, [state, postalCode].filter(Boolean).join(' ')].filter(Boolean).join(', ')
}

export const formatFullAddress = (place: AddressColumns): string =>
  [place.streetAddress, formatLocality(place)].filter(Boolean).join(', ')

/** Returns null if the seller keeps the address off the internet. */
export const getPublicStreet = (listing: StreetColumns): string | null =>
  listing.mayShowAddress ? listing.streetAddress : null

/** Returns the tidied remarks, without sentences that would reveal a hidden address. */
export function getPublicDescription(
  listing: StreetColumns & Pick<Listing, 'description'>
): string | null {
  if (!listing.description) return null
  const text = formatRemarks(listing.description)
  if (listing.mayShowAddress || !listing.streetAddress) return text

  const toWords = (phrase: string): string[] => phrase.toLowerCase().match(/[\p{L}\d]+/gu) ?? []
  const [number, ...rest] = toWords(listing.streetAddress)
  const name = rest.find((word) => !/^([nsew]{1,2}|north|south|east|west)$/.test(word))
  const revealsAddress = (word: string): boolean => word === number || word === name
  const sentences = text.split(/(?<=[.!?])\s+/)
  return sentences.filter((sentence) => !toWords(sentence).some(revealsAddress)).join(' ') || null
}
