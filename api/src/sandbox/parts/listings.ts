import { addFeed } from 'src/domain/listings/feeds'
import { requestRun } from 'src/domain/listings/runs/queue'
import { runQueued } from 'src/domain/listings/runs/run'
import { db } from 'src/lib/db'

import { askSimulator } from '../kit/control'
import { mlsAddresses, RESO_LOGIN } from '../mls/access'
import { photoHost } from '../mls/photoHost'
import { resoSimulator } from '../mls/reso'
import { retsSimulator } from '../mls/rets'
import { resoChange, sampleKey, sampleResoListings } from '../mls/sampleListings'
import type { SandboxPart } from '../part'

export const listings: SandboxPart = {
  simulators: [photoHost, resoSimulator, retsSimulator],

  /** Imports twice, and the second run finds a price cut and a sale. The worker fetches photos. */
  async addSampleData({ admin, agents }) {
    const mls = mlsAddresses().SANDBOX_RESO_URL
    const samples = sampleResoListings(agents.map(({ email }) => email))
    Object.assign(samples[1], resoChange('open_house', 0))
    Object.assign(samples[5], resoChange('pending', 0))
    await askSimulator(mls, 'listings', samples)
    const connection = { url: `${mls}/odata`, token: RESO_LOGIN.token }
    const feed = await db.$transaction((tx) =>
      addFeed(tx, admin.id, { name: 'Example MLS', kind: 'reso', everyMinutes: 15, connection })
    )
    await runQueued(feed.id)

    await askSimulator(mls, 'listings', [
      { ListingKey: sampleKey(3), ...resoChange('price_cut', Number(samples[3].ListPrice)) },
      { ListingKey: sampleKey(4), ...resoChange('sold', Number(samples[4].ListPrice)) },
    ])
    await db.$transaction((tx) => requestRun(tx, feed.id, 'schedule'))
    await runQueued(feed.id)
  },
}
