import { type Listing as Row, type ListingChange, ListingStatus, type Prisma } from '@prisma/client'
import { z } from 'zod'

import { locality, publicDescription } from 'src/domain/listings/display'
import { listingUrl, photoPath } from 'src/domain/listings/links'
import * as domain from 'src/domain/listings/listings'
import { removePhoto, retryPhotos } from 'src/domain/listings/photos'
import { hasPublicPage } from 'src/domain/listings/publicPage/content'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { containing } from 'src/lib/search'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Id = { id: string }

interface Filters {
  search?: string | null
  status?: ListingStatus | null
  needsReview?: boolean | null
  isOurs?: boolean | null
  feedId?: string | null
}

const code = (pattern: RegExp, message: string): z.ZodString =>
  z.string().trim().toUpperCase().regex(pattern, message)

const mends = z.object({
  price: z.number().min(1, 'Enter the price in dollars.').max(1e10, 'This is too large.').nullish(),
  status: z.nativeEnum(ListingStatus).nullish(),
  streetAddress: optional(line(200)),
  city: optional(line(100)),
  state: optional(code(/^[A-Z]{2}$/, 'Use the two-letter code, such as TX.')),
  postalCode: optional(
    code(/^(\d{5}(-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/, 'Enter a ZIP or postal code.')
  ),
})

const SEARCHED = ['streetAddress', 'city', 'state', 'postalCode', 'mlsId']

/** Each word must be found, in any part of the address or in the MLS number. */
const matching = (search?: string | null): Prisma.ListingWhereInput[] =>
  (search?.match(/[^\s,]+/g) ?? [])
    .slice(0, 8)
    .map((word) => ({ OR: SEARCHED.map((field) => ({ [field]: containing(word) })) }))

const ownListing = (id: string): Promise<Row> => domain.listingOf(db, actor(), id)

async function change(id: string, work: () => Promise<void>): Promise<Row> {
  await ownListing(id)
  await work()
  return ownListing(id)
}

export const listings = (args: PageArgs & Filters): Promise<Page<Row>> =>
  paginate(args, (window) =>
    db.listing.findMany({
      where: {
        agentId: ownerFilter(actor()),
        status: args.status ?? undefined,
        needsReview: args.needsReview ?? undefined,
        isOurs: args.isOurs ?? undefined,
        feedId: args.feedId ?? undefined,
        AND: matching(args.search),
      },
      orderBy: [{ updatedAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const listingsInReview = (): Promise<number> =>
  db.listing.count({ where: { needsReview: true, agentId: ownerFilter(actor()) } })

export const listing = ({ id }: Id): Promise<Row | null> =>
  db.listing.findUnique({ where: { id, agentId: ownerFilter(actor()) } })

export const mendListing = ({ id, input }: Id & { input: object }): Promise<Row> =>
  change(id, () => domain.mend(id, validate(mends, input)))

export async function announceListing({ id }: Id): Promise<ListingChange> {
  await ownListing(id)
  return db.$transaction((tx) => domain.announceListing(tx, id))
}

export const retryListingPhotos = ({ id }: Id): Promise<Row> => change(id, () => retryPhotos(id))

export const removeListingPhoto = ({ id, photoId }: Id & { photoId: string }): Promise<Row> =>
  change(id, () => removePhoto(id, photoId))

export const Listing = {
  agentName,
  feedName: async (_: unknown, { root }: Parent<Row>): Promise<string> =>
    (await db.feed.findUnique({ where: { id: root.feedId }, select: { name: true } }))?.name ?? '',
  locality: (_: unknown, { root }: Parent<Row>): string => locality(root),
  description: (_: unknown, { root }: Parent<Row>): string | null => publicDescription(root),
  mended: (_: unknown, { root }: Parent<Row>): string[] =>
    Object.keys(root.mends as object).filter((field) => field in mends.shape),
  publicUrl: (_: unknown, { root }: Parent<Row>): string | null =>
    hasPublicPage(root) ? listingUrl(root.id) : null,
  whyNotPostable: (_: unknown, { root }: Parent<Row>): string | null => domain.whyNotPostable(root),
  thumbnailUrl: (_: unknown, { root }: Parent<Row>): string | null =>
    root.coverPhotoId && photoPath(root.coverPhotoId, 'small'),
  async photos(_: unknown, { root }: Parent<Row>): Promise<object[]> {
    const photos = await db.listingPhoto.findMany({
      where: { listingId: root.id },
      orderBy: { position: 'asc' },
      select: { id: true, source: true },
    })
    return photos.map(({ id, source }) => ({
      id,
      url: photoPath(id),
      thumbnailUrl: photoPath(id, 'small'),
      isUploaded: source === null,
    }))
  },
  changes: (_: unknown, { root }: Parent<Row>): Promise<ListingChange[]> =>
    db.listingChange.findMany({
      where: { listingId: root.id },
      orderBy: [{ createdAt: 'desc' }, { kind: 'desc' }],
      take: 100,
    }),
}
