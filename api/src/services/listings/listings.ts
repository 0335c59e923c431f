import { type Listing as Row, ListingStatus, type Prisma } from '@prisma/client'
import type { ListingRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { announceOwnListing } from 'src/domain/listings/announceOwnListing'
import { locality, publicDescription } from 'src/domain/listings/display'
import { listingUrl, photoPath } from 'src/domain/listings/links'
import { listingOf, mend, whyNotPostable } from 'src/domain/listings/listings'
import { removePhoto, retryPhotos } from 'src/domain/listings/photos'
import { hasPublicPage } from 'src/domain/listings/publicPage/content'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { containing } from 'src/lib/search'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Complete } from 'src/server/resolvers'

const upperCaseCode = (pattern: RegExp, message: string): z.ZodString =>
  z.string().trim().toUpperCase().regex(pattern, message)

const overridesInput = z.object({
  price: z.number().min(1, 'Enter the price in dollars.').max(1e10, 'This is too large.').nullish(),
  status: z.nativeEnum(ListingStatus).nullish(),
  streetAddress: optional(line(200)),
  city: optional(line(100)),
  state: optional(upperCaseCode(/^[A-Z]{2}$/, 'Use the two-letter code, such as TX.')),
  postalCode: optional(
    upperCaseCode(/^(\d{5}(-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/, 'Enter a ZIP or postal code.')
  ),
})

const SEARCHED_FIELDS = ['streetAddress', 'city', 'state', 'postalCode', 'mlsId']

/** Requires each word to occur in some part of the address or in the MLS number. */
const whereListingMatches = (search?: string | null): Prisma.ListingWhereInput[] =>
  (search?.match(/[^\s,]+/g) ?? [])
    .slice(0, 8)
    .map((word) => ({ OR: SEARCHED_FIELDS.map((field) => ({ [field]: containing(word) })) }))

const loadOwnListing = (id: string): Promise<Row> => listingOf(db, actor(), id)

async function changeOwnListing(id: string, work: () => Promise<void>): Promise<Row> {
  await loadOwnListing(id)
  await work()
  return loadOwnListing(id)
}

export const listings: QueryResolvers['listings'] = (args) =>
  paginate(args, (window) =>
    db.listing.findMany({
      where: {
        agentId: ownerFilter(actor()),
        status: args.status ?? undefined,
        needsReview: args.needsReview ?? undefined,
        isOurs: args.isOurs ?? undefined,
        feedId: args.feedId ?? undefined,
        AND: whereListingMatches(args.search),
      },
      orderBy: [{ updatedAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const listingsInReview: QueryResolvers['listingsInReview'] = () =>
  db.listing.count({ where: { needsReview: true, agentId: ownerFilter(actor()) } })

export const listing: QueryResolvers['listing'] = ({ id }) =>
  db.listing.findUnique({ where: { id, agentId: ownerFilter(actor()) } })

export const mendListing: MutationResolvers['mendListing'] = ({ id, input }) =>
  changeOwnListing(id, () => mend(id, validate(overridesInput, input)))

export const announceListing: MutationResolvers['announceListing'] = ({ id }) =>
  announceOwnListing(actor(), id)

export const retryListingPhotos: MutationResolvers['retryListingPhotos'] = ({ id }) =>
  changeOwnListing(id, () => retryPhotos(id))

export const removeListingPhoto: MutationResolvers['removeListingPhoto'] = ({ id, photoId }) =>
  changeOwnListing(id, () => removePhoto(id, photoId))

export const Listing: Complete<ListingRelationResolvers> = {
  agentName,
  feedName: async (_args, { root }) =>
    (await db.feed.findUnique({ where: { id: root.feedId }, select: { name: true } }))?.name ?? '',
  locality: (_args, { root }) => locality(root),
  description: (_args, { root }) => publicDescription(root),
  mended: (_args, { root }) =>
    Object.keys(root.mends ?? {}).filter((field) => field in overridesInput.shape),
  publicUrl: (_args, { root }) => (hasPublicPage(root) ? listingUrl(root.id) : null),
  whyNotPostable: (_args, { root }) => whyNotPostable(root),
  thumbnailUrl: (_args, { root }) => root.coverPhotoId && photoPath(root.coverPhotoId, 'small'),
  photos: async (_args, { root }) => {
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
  changes: (_args, { root }) =>
    db.listingChange.findMany({
      where: { listingId: root.id },
      orderBy: [{ createdAt: 'desc' }, { kind: 'desc' }],
      take: 100,
    }),
}
