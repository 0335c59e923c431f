import { randomUUID } from 'node:crypto'

import sharp from 'sharp'

import { listingChangedJob } from 'src/domain/listings/jobs'
import { savePostingSettings } from 'src/domain/posts/schedule/postingSettings'
import { postsWorker } from 'src/domain/posts/worker'
import { createListingProperties } from 'src/domain/properties/listingProperties'
import { createApp } from 'src/http/app'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { MINUTE } from 'src/lib/time'
import type { Network } from 'src/providers/social/provider'
import { postRoutes } from 'src/routes/posts'
import { linkedinSimulator } from 'src/sandbox/linkedin/simulator'
import { metaSimulator } from 'src/sandbox/meta/simulator'
import { connectSimulatedNetwork } from 'src/sandbox/social/connect'
import { xSimulator } from 'src/sandbox/x/simulator'

import { setNow } from './clock'
import { createAgent, useDatabase } from './database'
import { testWorker } from './jobs'
import { useSimulator } from './simulators'

export const worker = testWorker(postsWorker)

/** Runs jobs long enough for uploads to be processed and lost responses to be verified. */
export const runPostJobs = () => worker.runFor(5 * MINUTE)

/** Sets up the database, three simulators and an image server, on a Monday at 9:00 in Chicago. */
export function useNetworks() {
  useDatabase()
  const meta = useSimulator(metaSimulator)
  const simulators = {
    facebook: meta,
    instagram: meta,
    x: useSimulator(xSimulator),
    linkedin: useSimulator(linkedinSimulator),
  }
  const app = createApp({}, [postRoutes])
  beforeAll(async () => {
    process.env.API_BASE_URL = await app.listen({ host: '127.0.0.1', port: 0 })
  })
  afterAll(() => {
    app.server.closeAllConnections()
    return app.close()
  })
  beforeEach(async () => {
    setNow('2027-01-04T15:00:00Z')
    await db.installation.create({ data: { mode: 'sandbox', brokerageName: 'Sample Realty' } })
  })
  const published = (network: Network) =>
    simulators[network]().state.posts.filter((post) => post.network === network)
  return { ...simulators, published }
}

export async function createPostingAgent(networks: readonly Network[], settings = {}, user = {}) {
  const agent = await createAgent(user)
  for (const network of networks)
    await connectSimulatedNetwork(agent.id, network, agent.id.slice(0, 8))
  await savePostingSettings(db, agent.id, { spacingMinutes: 0, ...settings })
  return agent
}

export const plainPhoto = (background: string, width = 300, height = 200) =>
  sharp({ create: { width, height, channels: 3, background } })
    .jpeg()
    .toBuffer()

let houseNumber = 100

export async function createListing(agent: { id: string }, facts = {}, colors = ['teal']) {
  const [agentId, timeZone] = [agent.id, 'America/Chicago']
  const streetAddress = `${++houseNumber} Sample Lane`
  const property = { id: randomUUID(), agentId, address: streetAddress, timeZone }
  await createListingProperties(db, [property])
  const photos = (await Promise.all(colors.map((color) => plainPhoto(color)))).map(
    (bytes, position) => ({ position, width: 300, height: 200, bytes, thumbnail: bytes })
  )
  return db.listing.create({
    data: {
      feed: { create: { ownerId: agentId, name: randomUUID(), kind: 'upload' } },
      photos: { create: photos },
      key: streetAddress,
      facts: {},
      status: 'active',
      price: 485_000,
      streetAddress,
      city: 'Austin',
      state: 'TX',
      timeZone,
      agentId,
      propertyId: property.id,
      isOurs: true,
      ...facts,
    },
  })
}

/** Changes a listing as an import would, and lets the worker react. */
export async function announceListingChange(
  { id: listingId }: { id: string },
  kind = 'new',
  facts = {}
) {
  const before = await db.listing.findUniqueOrThrow({ where: { id: listingId } })
  const after = await db.listing.update({ where: { id: listingId }, data: facts })
  const change = await db.listingChange.create({
    data: {
      listingId,
      kind: kind as never,
      announcement: 'announced',
      price: after.price,
      previousPrice: kind === 'price_change' ? before.price : null,
      openHouseStartsAt: after.openHouseStartsAt,
      createdAt: new Date(),
    },
  })
  const event = { listingId, changeId: change.id, kind: change.kind, announce: true }
  await enqueue(db, listingChangedJob, event)
  await worker.runDue()
  return event
}

export const allPosts = () =>
  db.post.findMany({ orderBy: [{ createdAt: 'asc' }, { account: { network: 'asc' } }] })

export const postStates = async () => (await allPosts()).map(({ state }) => state)
