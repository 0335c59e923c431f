import type { Listing, ListingPhoto } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { buildBookingUrl } from 'src/domain/showings'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { formatDateTime } from 'src/lib/time'

import { formatLocality, getPublicDescription, getPublicStreet, isPublicListing } from '../display'
import { MAX_LISTING_PHOTOS } from '../facts'
import { buildListingPhotoPath, buildListingUrl } from '../links'
import { isOpenHouseUpcoming } from '../save/deriveListing'
import { isOnMarket } from '../save/detectChanges'

export interface ListingPageContent {
  url: string
  brokerage: string
  title: string
  summary: string
  heading: string
  locality: string
  status: string
  price: string
  figures: { value: string; label: string }[]
  features: string[]
  description: string | null
  openHouse: string | null
  photos: (Pick<ListingPhoto, 'width' | 'height'> & { full: string; small: string })[]
  agentName: string
  listedBy: string
  mlsId: string | null
  bookingUrl: string | null
}

const formatNumber = (value: number): string => value.toLocaleString('en-US')
const toLabel = (code: string): string => code[0].toUpperCase() + code.slice(1).replaceAll('_', ' ')

function formatStatus({ status, isRental }: Listing): string {
  if (status === 'coming_soon') return 'Coming soon'
  if (status === 'pending') return isRental ? 'Lease pending' : 'Under contract'
  if (status === 'closed') return isRental ? 'Leased' : 'Sold'
  return isRental ? 'For rent' : 'For sale'
}

/**
 * Shows no price once closed: the list price is stale, and some states keep sale prices private.
 */
function formatPrice({ price, status, isRental }: Listing): string {
  if (status === 'closed') return ''
  return price ? `$${formatNumber(price)}${isRental ? ' a month' : ''}` : 'Price on request'
}

function listFigures({
  bedrooms,
  bathrooms,
  livingArea,
  yearBuilt,
}: Listing): ListingPageContent['figures'] {
  return [
    bedrooms ? { value: formatNumber(bedrooms), label: bedrooms === 1 ? 'bed' : 'beds' } : [],
    bathrooms ? { value: formatNumber(bathrooms), label: bathrooms === 1 ? 'bath' : 'baths' } : [],
    livingArea ? { value: formatNumber(Math.round(livingArea)), label: 'sq ft' } : [],
    yearBuilt ? { value: String(yearBuilt), label: 'built' } : [],
  ].flat()
}

export const hasPublicPage = (
  listing: Pick<Listing, 'isOurs' | 'mayShow' | 'status' | 'missing'>
): boolean =>
  isPublicListing(listing) &&
  !['off_market', 'other'].includes(listing.status) &&
  !listing.missing.includes('check')

/** Returns only what the public may see of a listing, or null if it has no page. */
export async function loadListingPage(
  id: string,
  query: string
): Promise<ListingPageContent | null> {
  const listing = await db.listing.findUnique({ where: { id } })
  if (!listing || !hasPublicPage(listing)) return null
  const [brokerage, agent, property, photos] = await Promise.all([
    loadBrokerageName(db),
    db.user.findUniqueOrThrow({ where: { id: listing.agentId } }),
    db.property.findUnique({
      where: { id: listing.propertyId ?? '', bookingOpen: true },
      select: { id: true },
    }),
    db.listingPhoto.findMany({
      where: { listingId: id },
      orderBy: { position: 'asc' },
      select: { id: true, width: true, height: true },
      take: MAX_LISTING_PHOTOS,
    }),
  ])

  const street = getPublicStreet(listing)
  const [status, price, figures] = [
    formatStatus(listing),
    formatPrice(listing),
    listFigures(listing),
  ]
  const listedBy = listing.officeName ?? brokerage
  const sizes = figures
    .filter((figure) => figure.label !== 'built')
    .map((f) => `${f.value} ${f.label}`)
  const openHouse =
    isOnMarket(listing.status) &&
    isOpenHouseUpcoming(listing, new Date()) &&
    listing.openHouseStartsAt
  return {
    url: buildListingUrl(id),
    brokerage: brokerage || listedBy,
    title: [street, formatLocality(listing)].filter(Boolean).join(', ') || status,
    summary: [status, price, ...sizes, listedBy && `Listed by ${listedBy}`]
      .filter(Boolean)
      .join(' · '),
    heading: street ?? 'Address on request',
    locality: formatLocality(listing),
    status,
    price,
    figures,
    features: [
      ...[listing.propertyType ?? [], listing.features].flat().map(toLabel),
      ...(listing.schoolDistrict ? [`Schools: ${listing.schoolDistrict}`] : []),
    ],
    description: getPublicDescription(listing),
    openHouse: openHouse ? formatDateTime(openHouse, listing.timeZone) : null,
    photos: photos.map(({ id, ...size }) => ({
      ...size,
      full: buildPublicUrl(buildListingPhotoPath(id)),
      small: buildPublicUrl(buildListingPhotoPath(id, 'small')),
    })),
    agentName: agent.name,
    listedBy,
    mlsId: listing.mlsId,
    bookingUrl: property && buildBookingUrl(property.id) + query,
  }
}
