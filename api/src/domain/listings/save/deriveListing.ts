import type { Feed, Listing } from '@prisma/client'
import { DateTime } from 'luxon'

import { HOUR } from 'src/lib/time'

import { isPublicListing } from '../display'
import { type DisplayFlag, type ListingFacts, toPlaceKey } from '../facts'

import { findTimeZone } from './findTimeZone'
import type { ListingAgent } from './matchAgent'
import type { ListingOverrides } from './overrides'

/** Holds the inputs of a listing. Its other columns are derived from these. */
export type ListingDraft = Pick<
  Listing,
  | 'id'
  | 'key'
  | 'fingerprint'
  | 'removedAt'
  | 'propertyId'
  | 'coverPhotoId'
  | 'photosDueAt'
  | 'photoAttempts'
  | 'photoError'
> & { facts: ListingFacts; mends: ListingOverrides; before: Listing | null }

export interface DeriveContext {
  feed: Pick<Feed, 'id' | 'scope' | 'ownOffices'>
  /** This agent gets the listings that name none of our agents. */
  owner: ListingAgent
  matchAgent(facts: ListingFacts): ListingAgent | undefined
  now: Date
}

export const toListingDraft = (
  before: Listing,
  edits: Partial<ListingDraft> = {}
): ListingDraft => ({
  ...before,
  facts: before.facts as ListingFacts,
  mends: before.mends as ListingOverrides,
  before,
  ...edits,
})

type OpenHouseTimes = Pick<Listing, 'openHouseStartsAt' | 'openHouseEndsAt'>

/** An open house lasts this long when the feed gives no end. */
export const DEFAULT_OPEN_HOUSE_DURATION = 2 * HOUR

export const isOpenHouseUpcoming = (
  { openHouseStartsAt: start, openHouseEndsAt: end }: OpenHouseTimes,
  now: Date
): boolean => start !== null && +(end ?? +start + DEFAULT_OPEN_HOUSE_DURATION) > +now

/** Returns the open houses that have not ended, earliest first. */
export function listUpcomingOpenHouses(
  { openHouses }: ListingFacts,
  zone: string,
  now: Date
): OpenHouseTimes[] {
  const toDate = (iso: string | null): Date | null => {
    const time = iso ? DateTime.fromISO(iso, { zone }) : null
    return time?.isValid ? time.toJSDate() : null
  }
  return openHouses
    .map((open) => ({
      openHouseStartsAt: toDate(open.startsAt),
      openHouseEndsAt: toDate(open.endsAt),
    }))
    .filter((open) => isOpenHouseUpcoming(open, now))
    .sort((a, b) => Number(a.openHouseStartsAt) - Number(b.openHouseStartsAt))
}

const NO_OPEN_HOUSE: OpenHouseTimes = { openHouseStartsAt: null, openHouseEndsAt: null }

/** Returns true while the listing needs review, or has no photo because the photo host is down. */
export const isWaitingForReviewOrPhoto = ({
  needsReview,
  coverPhotoId,
  photoError,
  photosDueAt,
}: Listing): boolean =>
  needsReview || (!coverPhotoId && photoError !== null && photosDueAt !== null)

type PhotoState = Pick<Listing, 'photosDueAt' | 'photoAttempts' | 'photoError'>

/** Schedules photos only for listings that we may show, and again when their URLs change. */
function derivePhotoState(draft: ListingDraft, isWanted: boolean, now: Date): PhotoState {
  const { before, facts, photosDueAt, photoAttempts, photoError } = draft
  if (!isWanted) return { photosDueAt: null, photoAttempts, photoError }
  const wasWanted = before && isPublicListing(before) && before.status !== 'off_market'
  const known = wasWanted ? (before.facts as ListingFacts).photoUrls : []
  if (String(known) === String(facts.photoUrls)) return { photosDueAt, photoAttempts, photoError }
  return { photosDueAt: now, photoAttempts: 0, photoError: null }
}

function listMissingFacts(facts: ListingFacts, hasPhoto: boolean): string[] {
  const lacks = {
    price: !facts.price && !(facts.status === 'closed' && facts.closePrice),
    address: facts.mayDisplayAddress
      ? !facts.streetAddress || !(facts.city ?? facts.postalCode)
      : !facts.city,
    photo: !hasPhoto,
    status: facts.status === 'other',
    check: facts.isMalformed,
  }
  return Object.entries(lacks).flatMap(([what, isLacking]) => (isLacking ? what : []))
}

export async function deriveListing(
  draft: ListingDraft,
  { feed, owner, matchAgent, now }: DeriveContext,
  deniedFlags: DisplayFlag[] = []
): Promise<Listing> {
  const facts = { ...draft.facts, ...draft.mends }
  for (const flag of deniedFlags) facts[flag] = false
  const isOurs =
    feed.scope === 'all' || (feed.scope === 'offices' && feed.ownOffices.includes(facts.office))
  const status = draft.removedAt && facts.status !== 'closed' ? 'off_market' : facts.status
  const isShown = facts.mayDisplay && status !== 'off_market'
  const agent = (isOurs && matchAgent(facts)) || owner
  const timeZone = (await findTimeZone(facts)) ?? agent.timeZone

  const photos = derivePhotoState(draft, isOurs && isShown, now)
  const photosFailed = photos.photoError !== null && photos.photosDueAt === null
  const missing = listMissingFacts(
    facts,
    Boolean(draft.coverPhotoId) || (facts.photoUrls.length > 0 && !photosFailed)
  )

  return {
    id: draft.id,
    feedId: feed.id,
    key: draft.key,
    placeKey: toPlaceKey(facts),
    facts: draft.facts,
    fingerprint: draft.fingerprint,
    mends: draft.mends,
    mlsId: facts.mlsId,
    status,
    isRental: facts.isRental,
    price: facts.price,
    closePrice: facts.closePrice,
    streetAddress: facts.streetAddress,
    city: facts.city,
    state: facts.state,
    postalCode: facts.postalCode,
    latitude: facts.latitude,
    longitude: facts.longitude,
    timeZone,
    bedrooms: facts.bedrooms,
    bathrooms: facts.bathrooms,
    livingArea: facts.livingArea,
    yearBuilt: facts.yearBuilt,
    propertyType: facts.propertyKind,
    description: facts.remarks,
    features: facts.features,
    schoolDistrict: facts.schoolDistrict,
    ...(listUpcomingOpenHouses(facts, timeZone, now).at(0) ?? NO_OPEN_HOUSE),
    officeName: facts.officeName,
    listAgentName: facts.agentName,
    agentId: agent.id,
    propertyId: draft.propertyId,
    isOurs,
    mayShow: facts.mayDisplay,
    mayShowAddress: facts.mayDisplayAddress,
    missing,
    needsReview: missing.length > 0 && isShown && (isOurs || feed.scope === 'undecided'),
    coverPhotoId: draft.coverPhotoId,
    ...photos,
    removedAt: draft.removedAt,
    createdAt: draft.before?.createdAt ?? now,
    updatedAt: draft.before?.updatedAt ?? now,
  }
}
