import type { Listing, PostEvent } from '@prisma/client'

import { getPublicDescription, getPublicStreet } from 'src/domain/listings'
import { sha256 } from 'src/lib/crypto'
import { formatDollars } from 'src/lib/money'
import { formatDateTime } from 'src/lib/time'

/** Lists every placeholder, with the value that previews use. */
export const SAMPLE_POST_VALUES = {
  headline: 'Just listed',
  address: '12 Sample Lane, Austin, TX',
  city: 'Austin',
  kind: 'home',
  price: '$485,000',
  previousPrice: '$499,000',
  priceCut: '$14,000',
  facts: '3 bed · 2.5 bath · 1,850 sq ft',
  features: '✓ Pool\n✓ School district: Example ISD',
  description: 'A bright corner home with an open kitchen and a shaded porch.',
  openHouse: 'Sat, Jan 9 at 1:00 PM CST',
  link: 'https://example.com/book/12-sample-lane',
  agent: 'Morgan Example',
  brokerage: 'Sample Realty',
  hashtags: '#JustListed #AustinRealEstate #PoolHome',
  rental: '',
}

export type PostValues = typeof SAMPLE_POST_VALUES

export interface PostSubject {
  listing: Listing
  event: PostEvent
  previousPrice: number | null
  agent: string
  brokerage: string
}

const HEADLINES: Record<PostEvent, [sale: string, rental: string]> = {
  new: ['Just listed', 'For rent'],
  price_change: ['Price reduced', 'Rent reduced'],
  open_house: ['Open house', 'Open house'],
  pending: ['Under contract', 'Lease pending'],
  sold: ['Just sold', 'Just leased'],
  back_on_market: ['Back on the market', 'For rent again'],
}

const FEATURES: Record<string, { line: string; hashtag?: string }> = {
  waterfront: { line: 'Waterfront', hashtag: 'waterfront' },
  pool: { line: 'Pool', hashtag: 'pool home' },
  new_construction: { line: 'New construction', hashtag: 'new construction' },
  fireplace: { line: 'Fireplace' },
  garage: { line: 'Garage' },
}

const PROPERTY_NOUNS: Record<string, string> = {
  condo: 'condo',
  townhouse: 'townhouse',
  apartment: 'apartment',
  land: 'property',
  farm: 'property',
  commercial: 'property',
  multi_family: 'property',
}

const MAX_DESCRIPTION = 320

export function choosePostHeadline(
  event: PostEvent,
  listing: Pick<Listing, 'status' | 'isRental'>
): string {
  if (event === 'new' && listing.status === 'coming_soon') return 'Coming soon'
  return HEADLINES[event][listing.isRental ? 1 : 0]
}

const joinNonEmpty = (parts: unknown[], separator: string): string =>
  parts.filter(Boolean).join(separator)

export const formatPublicAddress = (listing: Listing): string =>
  joinNonEmpty([getPublicStreet(listing), listing.city, listing.state], ', ') ||
  (listing.postalCode ?? '')

const formatNumber = (value: number): string => Math.round(value).toLocaleString('en-US')

const toHashtag = (words: string): string =>
  `#${words.replace(/(^|\s)\p{L}/gu, (start) => start.toUpperCase()).replace(/[^\p{L}\p{N}]/gu, '')}`

/** Shortens the text at the end of a sentence if possible, or else at the end of a word. */
function shortenDescription(text: string): string {
  if (text.length <= MAX_DESCRIPTION) return text
  const start = text.slice(0, MAX_DESCRIPTION)
  return (
    /^.{80,}(?<!\b\p{Lu}\p{L}{0,2}|\bsq|\bft)[.!?](?=\s)/su.exec(start)?.[0] ??
    `${start.replace(/\W*\s\S*$/, '')}…`
  )
}

/** Builds the placeholder values. Only details that may be shown publicly belong here. */
export function buildPostValues(subject: PostSubject, link: string): PostValues {
  const { listing, event, previousPrice, agent, brokerage } = subject
  const { price, city, isRental, bedrooms, bathrooms, livingArea, openHouseStartsAt } = listing
  const money = (amount: number | null): string =>
    amount ? `${formatDollars(amount)}${isRental ? '/month' : ''}` : ''
  const features = listing.features.flatMap((name) => FEATURES[name] ?? [])
  const schools = listing.schoolDistrict && `School district: ${listing.schoolDistrict}`
  const headline = choosePostHeadline(event, listing)
  const market = `${city ?? ''} ${isRental ? 'rentals' : 'real estate'}`
  return {
    headline,
    address: formatPublicAddress(listing),
    city: city ?? '',
    kind: PROPERTY_NOUNS[listing.propertyType ?? ''] ?? 'home',
    price: money(price),
    previousPrice: money(previousPrice),
    priceCut: money(price && previousPrice && previousPrice - price),
    facts: joinNonEmpty(
      [
        bedrooms && `${bedrooms} bed`,
        bathrooms && `${bathrooms} bath`,
        livingArea && `${formatNumber(livingArea)} sq ft`,
      ],
      ' · '
    ),
    features: joinNonEmpty(
      [...features.map(({ line }) => line), schools].map((line) => line && `✓ ${line}`),
      '\n'
    ),
    description: shortenDescription(getPublicDescription(listing) ?? ''),
    openHouse: openHouseStartsAt ? formatDateTime(openHouseStartsAt, listing.timeZone) : '',
    link,
    agent,
    brokerage,
    hashtags: [headline, market, ...features.flatMap((feature) => feature.hashtag ?? [])]
      .map(toHashtag)
      .join(' '),
    rental: isRental ? 'rental' : '',
  }
}

/** Hashes every value and the link target. When the hash changes, the post's text is outdated. */
export const hashPostValues = (subject: PostSubject): string =>
  sha256(JSON.stringify(buildPostValues(subject, subject.listing.propertyId ?? '')))
