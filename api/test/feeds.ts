import { Readable } from 'node:stream'

import { stringify } from 'csv-stringify/sync'

import { addFeed, queueFeedUpload } from 'src/domain/listings/feeds/feeds'
import { listingChangedJob } from 'src/domain/listings/jobs'
import { processFeedRuns } from 'src/domain/listings/runs/processRuns'
import { requestFeedRun } from 'src/domain/listings/runs/requestRun'
import { db, pool } from 'src/lib/db'

import { createAdmin } from './database'

const BROKERAGE = 'Example Realty'

/** Builds one of the brokerage's active listings, with RESO field names. */
export const feedRow = (number: number, fields = {}) => ({
  ListingId: `M${number}`,
  StandardStatus: 'Active',
  ListPrice: 500_000,
  UnparsedAddress: `${number} Lantern Lane`,
  City: 'Austin',
  StateOrProvince: 'TX',
  PostalCode: '78704',
  PhotoURL: `https://photos.example/${number}.jpg`,
  ListOfficeName: BROKERAGE,
  ...fields,
})

export const feedRows = (count: number) =>
  Array.from({ length: count }, (_, index) => feedRow(index + 1))

export function toFeedCsv(rows: object[]) {
  const columns = Object.keys(Object.assign({}, ...(rows.length ? rows : [feedRow(0)])))
  return stringify(rows, { header: true, columns })
}

export async function createFeed(settings = {}, owner?) {
  owner ??= await createAdmin()
  const installation = { mode: 'sandbox', brokerageName: BROKERAGE }
  await db.installation.upsert({ where: { id: 1 }, create: installation, update: {} })
  const feed = await db.$transaction((tx) =>
    addFeed(tx, owner.id, { name: 'MLS', kind: 'upload', ...settings })
  )
  return { ...feed, owner }
}

export function queueFile(feed, content: object[] | string | Buffer) {
  const bytes = Buffer.from(Array.isArray(content) ? toFeedCsv(content) : content)
  const open = () => Readable.from([bytes])
  return queueFeedUpload(feed, { open, size: bytes.length, fileName: 'feed', trigger: 'upload' })
}

export async function finishRun({ id, feedId }) {
  await processFeedRuns(feedId)
  return db.feedRun.findUniqueOrThrow({ where: { id } })
}

export const uploadFeed = async (feed, content) => finishRun(await queueFile(feed, content))

export const runFeedOnce = async (feed, trigger: 'manual' | 'schedule' | 'mapping' = 'manual') =>
  finishRun(await db.$transaction((tx) => requestFeedRun(tx, feed.id, trigger)))

export const findListing = (number: number, feed?) =>
  db.listing.findFirstOrThrow({ where: { mlsId: `M${number}`, feedId: feed?.id } })

export const findListingProperty = async (number: number) =>
  db.property.findUniqueOrThrow({ where: { id: (await findListing(number)).propertyId } })

/**
 * Removes the queued `listingChanged` jobs with this `announce` value, and returns them in the form
 * "M1 price_change".
 */
export async function takeListingEvents(announce = true) {
  const { rows } = await pool.query(
    `with taken as (
       delete from graphile_worker._private_jobs job using graphile_worker._private_tasks task
       where task.id = task_id and identifier = $1 and (payload->'payload'->>'announce')::boolean = $2
       returning payload->'payload' as event)
     select "mlsId" || ' ' || (event->>'kind') as text
     from taken join "Listing" on id = event->>'listingId' order by 1`,
    [listingChangedJob.name, announce]
  )
  return rows.map(({ text }) => text)
}

/** The result changes after any write to a listing, its history or its property. */
export async function loadRowVersions() {
  const tables = ['Listing', 'ListingChange', 'Property']
  const versions = tables
    .map((table) => `select id, xmin::text from "${table}"`)
    .join(' union all ')
  return (await pool.query(`${versions} order by 1`)).rows
}
