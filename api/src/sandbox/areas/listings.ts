import { addFeed } from 'src/domain/listings/feeds/feeds'
import { processFeedRuns } from 'src/domain/listings/runs/processRuns'
import { requestFeedRun } from 'src/domain/listings/runs/requestRun'
import { db } from 'src/lib/db'

import { photoHostSimulator } from '../mls/photoHost'
import { resoSimulator } from '../mls/reso'
import { retsSimulator } from '../mls/rets'
import { buildResoChange, toSampleListingKey, buildSampleResoListings } from '../mls/sampleListings'
import { mlsSimulatorSettings, RESO_LOGIN } from '../mls/settings'
import { callSimulator } from '../simulator/callSimulator'

import type { SandboxArea } from './sandboxArea'

export const listingsSandbox: SandboxArea = {
  simulators: [photoHostSimulator, resoSimulator, retsSimulator],

  /** Imports twice, and the second run finds a price cut and a sale. The worker fetches photos. */
  async addSampleData({ admin, agents }) {
    const mls = mlsSimulatorSettings().SANDBOX_RESO_URL
    const samples = buildSampleResoListings(agents.map(({ email }) => email))
    Object.assign(samples[1], buildResoChange('open_house', 0))
    Object.assign(samples[5], buildResoChange('pending', 0))
    await callSimulator(mls, 'listings', samples)
    const connection = { url: `${mls}/odata`, token: RESO_LOGIN.token }
    const feed = await db.$transaction((tx) =>
      addFeed(tx, admin.id, { name: 'Example MLS', kind: 'reso', everyMinutes: 15, connection })
    )
    await processFeedRuns(feed.id)

    await callSimulator(mls, 'listings', [
      {
        ListingKey: toSampleListingKey(3),
        ...buildResoChange('price_cut', Number(samples[3].ListPrice)),
      },
      {
        ListingKey: toSampleListingKey(4),
        ...buildResoChange('sold', Number(samples[4].ListPrice)),
      },
    ])
    await db.$transaction((tx) => requestFeedRun(tx, feed.id, 'schedule'))
    await processFeedRuns(feed.id)
  },
}
