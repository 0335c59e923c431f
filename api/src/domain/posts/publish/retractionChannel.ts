import type { Post } from '@prisma/client'

import { createSend, retrySend, type SendChannel } from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { socialProviders } from 'src/providers/social'

import { type LoadedPost, loadPost, postPath } from '../postState'
import {
  formatSocialAccount,
  toSocialConnectionKey,
  withSocialAccess,
} from '../socialAccounts/accessTokens'
import { formatPublicAddress } from '../text/placeholderValues'

const RETRACTION_CHANNEL = 'retraction'

export async function queueRetraction(tx: Tx, post: LoadedPost): Promise<Post> {
  const { label } = socialProviders[post.account.network]
  if (!post.externalId)
    throw conflict(`${label} did not return an ID for this post. Delete it on ${label}.`)
  if (post.account.status === 'disconnected') {
    throw conflict(
      `Connect ${formatSocialAccount(post.account)} again first, or delete it on ${label}.`
    )
  }
  const { send, created } = await createSend(tx, {
    channel: RETRACTION_CHANNEL,
    key: post.id,
    ownerId: post.ownerId,
    subject: `listing:${post.listingId}`,
    connection: toSocialConnectionKey(post.accountId),
  })
  if (!created) await retrySend(tx, send.id)
  return tx.post.update({ where: { id: post.id }, data: { retractionId: send.id } })
}

export const retractionChannel: SendChannel = {
  name: RETRACTION_CHANNEL,

  async prepare(send) {
    const post = await loadPost(db, { retractionId: send.id })
    if (!post?.externalId) return { drop: 'The post has been deleted from Porchlight.' }
    const { account, externalId } = post
    const { label, remove } = socialProviders[account.network]
    if (account.status === 'disconnected') return { drop: `${label} was disconnected first.` }
    if (account.status === 'needs_reconnect') {
      return { pauseFor: toSocialConnectionKey(account.id), reason: `${label} needs reconnecting.` }
    }
    return {
      async call() {
        await withSocialAccess(account.id, (access) => remove(access, externalId))
        return { record: async () => undefined, detail: `Deleted from ${label}.` }
      },
    }
  },

  // Deleting twice is harmless, so the call is simply repeated.
  verify: async () => 'not_performed',

  async describe(tx, send) {
    const post = await loadPost(tx, { retractionId: send.id })
    if (!post) return null
    const name = `The request to delete the post about ${formatPublicAddress(post.listing)} from ${formatSocialAccount(post.account)}`
    return { name, link: { path: postPath(post.id), label: 'Open the post' } }
  },

  async onChange(tx, { id, state }) {
    if (state !== 'done') return
    await tx.post.updateMany({ where: { retractionId: id }, data: { state: 'retracted' } })
  },
}
