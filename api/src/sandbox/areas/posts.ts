import { draftPosts } from 'src/domain/posts/draftPosts'
import { approvePost, editPost } from 'src/domain/posts/postActions'
import { enqueuePostRefresh } from 'src/domain/posts/refreshPosts'
import { savePostingSettings } from 'src/domain/posts/schedule/postingSettings'
import { db } from 'src/lib/db'
import { NETWORKS } from 'src/providers/social/provider'

import { linkedinSimulator } from '../linkedin/simulator'
import { metaSimulator } from '../meta/simulator'
import { connectSimulatedNetwork } from '../social/connect'
import { xSimulator } from '../x/simulator'

import type { SandboxArea } from './sandboxArea'

export const postsSandbox: SandboxArea = {
  simulators: [metaSimulator, xSimulator, linkedinSimulator],

  async connect({ admin }) {
    for (const network of NETWORKS)
      await connectSimulatedNetwork(admin.id, network, 'Example Realty')
    // Posting is allowed at any hour, so an approved post appears at once.
    const anyTime = { opensAt: 0, closesAt: 24 * 60, spacingMinutes: 0, dailyCap: 50 }
    await savePostingSettings(db, admin.id, anyTime)
  },

  // Only the rows are made here. The worker prepares the images and publishes once the server is up.
  async addSampleData({ admin }) {
    const changes = await db.listingChange.findMany({
      where: {
        kind: 'new',
        listing: {
          agentId: admin.id,
          status: 'active',
          isOurs: true,
          mayShow: true,
          needsReview: false,
        },
      },
      orderBy: { listing: { key: 'asc' } },
      take: 2,
    })
    for (const [index, { id: changeId }] of changes.entries()) {
      await draftPosts(changeId)
      const posts = await db.post.findMany({
        where: { changeId, state: 'draft' },
        orderBy: { account: { network: 'asc' } },
      })
      if (index === 0) for (const post of posts) await approvePost(post, { now: true })
      if (index === 1 && posts[0])
        await editPost(posts[0], `Perfect for young families! ${posts[0].text}`)
    }
    await enqueuePostRefresh(db, { ownerId: admin.id })
  },
}
