import type { Post } from '@prisma/client'

import type { Channel } from 'src/domain/outbox/channel'
import { createSend, retrySend } from 'src/domain/outbox/sends'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { providers } from 'src/providers/social'

import { accountLabel, connectionOf, withAccess } from './accounts/access'
import { type LoadedPost, loadPost, postPath } from './moves'
import { publicAddress } from './wording/values'

const CHANNEL = 'retraction'

export async function queueRetraction(tx: Tx, post: LoadedPost): Promise<Post> {
  const { label } = providers[post.account.network]
  if (!post.externalId)
    throw conflict(`${label} did not return an ID for this post. Delete it on ${label}.`)
  if (post.account.status === 'disconnected') {
    throw conflict(`Connect ${accountLabel(post.account)} again first, or delete it on ${label}.`)
  }
  const { send, created } = await createSend(tx, {
    channel: CHANNEL,
    key: post.id,
    ownerId: post.ownerId,
    subject: `listing:${post.listingId}`,
    connection: connectionOf(post.accountId),
  })
  if (!created) await retrySend(tx, send.id)
  return tx.post.update({ where: { id: post.id }, data: { retractionId: send.id } })
}

export const retractionChannel: Channel = {
  name: CHANNEL,

  async prepare(send) {
    const post = await loadPost(db, { retractionId: send.id })
    if (!post?.externalId) return { drop: 'The post has been deleted from Porchlight.' }
    const { account, externalId } = post
    const { label, remove } = providers[account.network]
    if (account.status === 'disconnected') return { drop: `${label} was disconnected first.` }
    if (account.status === 'needs_reconnect') {
      return { holdFor: connectionOf(account.id), reason: `${label} needs reconnecting.` }
    }
    return {
      async call() {
        await withAccess(account.id, (access) => remove(access, externalId))
        return { record: async () => undefined, detail: `Deleted from ${label}.` }
      },
    }
  },

  // Deleting twice is harmless, so the call is simply repeated.
  verify: async () => 'not_performed',

  async describe(tx, send) {
    const post = await loadPost(tx, { retractionId: send.id })
    if (!post) return null
    const name = `The request to delete the post about ${publicAddress(post.listing)} from ${accountLabel(post.account)}`
    return { name, link: { path: postPath(post.id), label: 'Open the post' } }
  },

  async onChange(tx, { id, state }) {
    if (state !== 'done') return
    await tx.post.updateMany({ where: { retractionId: id }, data: { state: 'retracted' } })
  },
}
