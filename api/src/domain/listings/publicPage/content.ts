import type { Listing, ListingPhoto } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { isUpcoming } from 'src/domain/listings/assess'
import { isOnMarket } from 'src/domain/listings/changes'
import { isPublic, locality, publicDescription, publicStreet } from 'src/domain/listings/display'
import { MAX_PHOTOS } from 'src/domain/listings/facts'
import { listingUrl, photoPath } from 'src/domain/listings/links'
import { bookingUrl } from 'src/domain/scheduling/links'
import { publicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { formatMoment } from 'src/lib/time'

export interface PageContent {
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

const number = (value: number): string => value.toLocaleString('en-US')
const label = (code: string): string => code[0].toUpperCase() + code.slice(1).replaceAll('_', ' ')

function statusOf({ status, isRental }: Listing): string {
  if (status === 'coming_soon') return 'Coming soon'
  if (status === 'pending') return isRental ? 'Lease pending' : 'Under contract'
  if (status === 'closed') return isRental ? 'Leased' : 'Sold'
  return isRental ? 'For rent' : 'For sale'
}

/**
 * Shows no price once closed: the list price is stale, and some states keep sale prices private.
 */
function priceOf({ price, status, isRental }: Listing): string {
  if (status === 'closed') return ''
  return price ? `$${number(price)}${isRental ? ' a month' : ''}` : 'Price on request'
}

function figuresOf({
  bedrooms,
  bathrooms,
  livingArea,
  yearBuilt,
}: Listing): PageContent['figures'] {
  return [
    bedrooms ? { value: number(bedrooms), label: bedrooms === 1 ? 'bed' : 'beds' } : [],
    bathrooms ? { value: number(bathrooms), label: bathrooms === 1 ? 'bath' : 'baths' } : [],
    livingArea ? { value: number(Math.round(livingArea)), label: 'sq ft' } : [],
    yearBuilt ? { value: String(yearBuilt), label: 'built' } : [],
  ].flat()
}

export const hasPublicPage = (
  listing: Pick<Listing, 'isOurs' | 'mayShow' | 'status' | 'missing'>
): boolean =>
  isPublic(listing) &&
  !['off_market', 'other'].includes(listing.status) &&
  !listing.missing.includes('check')

/** Returns only what the public may see of a listing, or null if it has no page. */
export async function pageContent(id: string, query: string): Promise<PageContent | null> {
  const listing = await db.listing.findUnique({ where: { id } })
  if (!listing || !hasPublicPage(listing)) return null
  const [brokerage, agent, property, photos] = await Promise.all([
    brokerageName(db),
    db.user.findUniqueOrThrow({ where: { id: listing.agentId } }),
    db.property.findUnique({
      where: { id: listing.propertyId ?? '', bookingOpen: true },
      select: { id: true },
    }),
    db.listingPhoto.findMany({
      where: { listingId: id },
      orderBy: { position: 'asc' },
      select: { id: true, width: true, height: true },
      take: MAX_PHOTOS,
    }),
  ])

  const street = publicStreet(listing)
  const [status, price, figures] = [statusOf(listing), priceOf(listing), figuresOf(listing)]
  const listedBy = listing.officeName ?? brokerage
  const sizes = figures
    .filter((figure) => figure.label !== 'built')
    .map((f) => `${f.value} ${f.label}`)
  const openHouse =
    isOnMarket(listing.status) && isUpcoming(listing, new Date()) && listing.openHouseStartsAt
  return {
    url: listingUrl(id),
    brokerage: brokerage || listedBy,
    title: [street, locality(listing)].filter(Boolean).join(', ') || status,
    summary: [status, price, ...sizes, listedBy && `Listed by ${listedBy}`]
      .filter(Boolean)
      .join(' · '),
    heading: street ?? 'Address on request',
    locality: locality(listing),
    status,
    price,
    figures,
    features: [
      ...[listing.propertyType ?? [], listing.features].flat().map(label),
      ...(listing.schoolDistrict ? [`Schools: ${listing.schoolDistrict}`] : []),
    ],
    description: publicDescription(listing),
    openHouse: openHouse ? formatMoment(openHouse, listing.timeZone) : null,
    photos: photos.map(({ id, ...size }) => ({
      ...size,
      full: publicUrl(photoPath(id)),
      small: publicUrl(photoPath(id, 'small')),
    })),
    agentName: agent.name,
    listedBy,
    mlsId: listing.mlsId,
    bookingUrl: property && bookingUrl(property.id) + query,
  }
}
