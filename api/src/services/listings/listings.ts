import { type Listing as Row, ListingStatus, type Prisma } from '@prisma/client'
import type { ListingRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  announceOwnListing,
  findPostingBlocker,
  formatLocality,
  getPublicDescription,
  hasPublicPage,
  buildListingPhotoPath,
  buildListingUrl,
  overrideListing,
  removeUploadedPhoto,
  requireOwnListing,
  retryPhotoFetch,
} from 'src/domain/listings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { whereContains } from 'src/lib/search'
import { line, optional, validate } from 'src/lib/validation'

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
    .map((word) => ({ OR: SEARCHED_FIELDS.map((field) => ({ [field]: whereContains(word) })) }))

const loadOwnListing = (id: string): Promise<Row> => requireOwnListing(db, getCurrentActor(), id)

async function changeOwnListing(id: string, work: () => Promise<void>): Promise<Row> {
  await loadOwnListing(id)
  await work()
  return loadOwnListing(id)
}

export const listings: QueryResolvers['listings'] = (args) =>
  paginate(args, (window) =>
    db.listing.findMany({
      where: {
        agentId: whereOwnedBy(getCurrentActor()),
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
  db.listing.count({ where: { needsReview: true, agentId: whereOwnedBy(getCurrentActor()) } })

export const listing: QueryResolvers['listing'] = ({ id }) =>
  db.listing.findUnique({ where: { id, agentId: whereOwnedBy(getCurrentActor()) } })

export const mendListing: MutationResolvers['mendListing'] = ({ id, input }) =>
  changeOwnListing(id, () => overrideListing(id, validate(overridesInput, input)))

export const announceListing: MutationResolvers['announceListing'] = ({ id }) =>
  announceOwnListing(getCurrentActor(), id)

export const retryListingPhotos: MutationResolvers['retryListingPhotos'] = ({ id }) =>
  changeOwnListing(id, () => retryPhotoFetch(id))

export const removeListingPhoto: MutationResolvers['removeListingPhoto'] = ({ id, photoId }) =>
  changeOwnListing(id, () => removeUploadedPhoto(id, photoId))

export const Listing: Complete<ListingRelationResolvers> = {
  agentName,
  feedName: async (_args, { root }) =>
    (await db.feed.findUnique({ where: { id: root.feedId }, select: { name: true } }))?.name ?? '',
  locality: (_args, { root }) => formatLocality(root),
  description: (_args, { root }) => getPublicDescription(root),
  mended: (_args, { root }) =>
    Object.keys(root.mends ?? {}).filter((field) => field in overridesInput.shape),
  publicUrl: (_args, { root }) => (hasPublicPage(root) ? buildListingUrl(root.id) : null),
  whyNotPostable: (_args, { root }) => findPostingBlocker(root),
  thumbnailUrl: (_args, { root }) =>
    root.coverPhotoId && buildListingPhotoPath(root.coverPhotoId, 'small'),
  photos: async (_args, { root }) => {
    const photos = await db.listingPhoto.findMany({
      where: { listingId: root.id },
      orderBy: { position: 'asc' },
      select: { id: true, source: true },
    })
    return photos.map(({ id, source }) => ({
      id,
      url: buildListingPhotoPath(id),
      thumbnailUrl: buildListingPhotoPath(id, 'small'),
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
