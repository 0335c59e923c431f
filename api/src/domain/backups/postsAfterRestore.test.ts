import { restoreTestDatabase, useBackups } from 'test/backups'
import { advanceClock } from 'test/clock'
import {
  announceListingChange,
  createListing,
  createPostingAgent,
  postStates,
  runPostJobs,
  useNetworks,
} from 'test/posts'

import { computeKeyCheck } from 'src/domain/accounts/installation'
import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'

const { published } = useNetworks()
const { backUpHere } = useBackups()

it('asks before posting changes from the first import after a restore, but not the second', async () => {
  await db.installation.updateMany({ data: { keyCheck: computeKeyCheck() } })
  const listing = await createListing(await createPostingAgent(['facebook'], { automatic: true }))
  async function importing(...change) {
    advanceClock(HOUR)
    if (change.length > 0) await announceListingChange(listing, ...change)
    await runPostJobs()
    await db.feedRun.create({
      data: { feedId: listing.feedId, trigger: 'manual', state: 'done', finishedAt: new Date() },
    })
  }
  await importing()
  const file = await backUpHere()
  await importing('new')
  expect(published('facebook')).toHaveLength(1)

  await restoreTestDatabase(file)
  await importing('new')
  expect([published('facebook').length, await postStates()]).toEqual([1, ['failed']])
  expect(await db.send.findMany()).toMatchObject([{ state: 'unknown', calledAt: null }])
  await importing('price_change', { price: 470_000 })
  expect(published('facebook')).toHaveLength(2)
})
