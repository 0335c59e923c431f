import type { ListingChangeKind, Property, User } from '@prisma/client'

import { upsertOpenHouse, signInVisitor } from 'src/domain/sellers/openHouses'
import { bookTour } from 'src/domain/showings/tours/bookTour'
import { planTour } from 'src/domain/showings/tours/planTour'
import { encrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR } from 'src/lib/time'

import type { SandboxUsers } from '../areas/sandboxArea'

import { addSampleShowing, buildSampleClient, computeSampleTime } from './showings'

const PAST_VISITORS = [
  {
    name: 'Blake Inventson',
    day: -17,
    rating: 3,
    price: 'high',
    comment: 'Lovely light, but the kitchen needs work.',
  },
  {
    name: 'Drew Supposely',
    day: -10,
    rating: 4,
    price: 'right',
    comment: 'The garden is exactly what we wanted.',
  },
  { name: 'Reese Storybook', day: -9, rating: 5, price: 'right', comment: null },
  {
    name: 'Finley Daydream',
    day: -4,
    rating: 4,
    price: 'high',
    comment: 'We could stretch if they came down a little.',
  },
] as const

const VISITS_PER_POST = [46, 21, 9, 14]

/** Adds visits, showings and feedback to the listing whose posts are scheduled. */
async function addListingResults(): Promise<void> {
  const posts = await db.post.findMany({
    where: { state: 'scheduled' },
    orderBy: { account: { network: 'asc' } },
  })
  const listing = await db.listing.findUniqueOrThrow({ where: { id: posts[0].listingId } })
  const property = await db.property.findUniqueOrThrow({
    where: { id: listing.propertyId as string },
  })
  await db.postVisit.createMany({
    data: posts.flatMap(({ id: postId }, nth) =>
      Array.from({ length: VISITS_PER_POST[nth] ?? 0 }, (_, i) => ({
        postId,
        visitor: `${i}`,
        at: new Date(),
      }))
    ),
  })

  for (const [nth, { name, day, rating, price, comment }] of PAST_VISITORS.entries()) {
    const referrer = posts[nth === 2 ? 1 : 0].code
    const { id: showingId, endsAt: at } = await addSampleShowing(property, {
      name,
      day,
      hour: 13,
      line: 20 + nth,
      referrer,
    })
    const shared = nth < PAST_VISITORS.length - 1
    await db.feedback.create({
      data: {
        showingId,
        rating,
        price,
        at,
        shared,
        comment: comment && encrypt(comment),
        sharedComment: shared ? comment : null,
      },
    })
  }
  await addSampleShowing(property, {
    name: 'Sage Wouldbe',
    day: 5,
    hour: 13,
    line: 24,
    referrer: posts[1].code,
  })
  await db.sellerReport.create({
    data: { propertyId: property.id, weeklyEmail: 'sample.seller@example.com' },
  })

  const { id } = await upsertOpenHouse(db, property.id, fromNow(-HOUR), fromNow(3 * HOUR))
  for (const [nth, name] of ['Perry Passerby', 'Lou Lookaround'].entries()) {
    await signInVisitor(id, buildSampleClient(name, 25 + nth), '192.0.2.1', false)
  }
}

async function findPropertyWithChange(kind: ListingChangeKind): Promise<Property> {
  const listing = await db.listing.findFirstOrThrow({
    where: { changes: { some: { kind } }, propertyId: { not: null } },
  })
  return db.property.findUniqueOrThrow({ where: { id: listing.propertyId as string } })
}

async function addTour(admin: User): Promise<void> {
  const houses = await db.property.findMany({
    where: { address: { contains: 'Sampleton' }, photo: { isNot: null }, bookingMode: 'INSTANT' },
    orderBy: { address: 'asc' },
    take: 3,
  })
  const start = +computeSampleTime(8, 9)
  const stops = await planTour(
    admin,
    houses.map(({ id }) => id),
    { start, end: start + DAY / 2 }
  )
  await bookTour(admin, {
    ...buildSampleClient('Toni Roundtrip', 29),
    stops: stops.map(({ property, startsAt }) => ({ propertyId: property.id, startsAt })),
  })
}

export async function addSampleSellerData({ admin }: SandboxUsers): Promise<void> {
  await addListingResults()
  // The jobs for the feed's price cut and sale have not run yet, and will find these showings.
  await addSampleShowing(await findPropertyWithChange('price_change'), {
    name: 'Jo Thinkingaboutit',
    day: -5,
    hour: 12,
    line: 27,
  })
  await addSampleShowing(await findPropertyWithChange('sold'), {
    name: 'Max Toolate',
    day: 6,
    hour: 13,
    line: 28,
  })
  await addTour(admin)
}
