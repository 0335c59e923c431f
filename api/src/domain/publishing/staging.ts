import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'
import { providers } from 'src/providers/social'
import type { Published, Staged } from 'src/providers/social/provider'

import { withAccess } from './accounts/access'
import { imageBytes, imageUrl } from './images/store'
import type { LoadedPost } from './moves'
import { publicAddress } from './wording/values'

/** Networks delete unused uploads after about a day. */
const UPLOADS_LAST = 12 * HOUR

type Upload = Staged & { imageIds: string[] }

const uploadOf = (post: LoadedPost): Upload | null => post.staged as Upload | null

async function upload(post: LoadedPost): Promise<Upload> {
  const { text, imageIds } = post
  const altText = `${post.headline}: ${publicAddress(post.listing)}`.slice(0, 120)
  const images = await Promise.all(
    imageIds.map(async (id) => ({ url: imageUrl(id), bytes: (await imageBytes(id)) as Buffer }))
  )
  const mediaIds = await withAccess(post.accountId, (access) =>
    providers[post.account.network].stage(access, { text, altText, images })
  )
  const staged = { text, altText, imageIds, mediaIds, stagedAt: Date.now() }
  // The upload is saved only if this worker still has the claim, so it cannot replace a later one.
  await db.$executeRaw`
    update "Post" set staged = ${JSON.stringify(staged)}::jsonb
    where id = ${post.id}
      and exists (select from "Send" where id = "sendId" and claim = ${post.send?.claim})`
  return staged
}

/** Uploads the post unless the network has it. Returns null while the network is processing it. */
export async function stagePost(post: LoadedPost): Promise<Staged | null> {
  const { checkUpload } = providers[post.account.network]
  const check = async (staged: Staged): Promise<string> =>
    checkUpload ? withAccess(post.accountId, (access) => checkUpload(access, staged)) : 'ready'

  const earlier = uploadOf(post)
  const reusable =
    earlier?.text === post.text &&
    earlier.imageIds.join() === post.imageIds.join() &&
    Date.now() - earlier.stagedAt < UPLOADS_LAST
  if (reusable) {
    const state = await check(earlier)
    if (state !== 'lost') return state === 'ready' ? earlier : null
  }
  const staged = await upload(post)
  return (await check(staged)) === 'ready' ? staged : null
}

/** Asks the network whether a call whose response was lost published the post. */
export async function lookFor(
  post: LoadedPost,
  since: Date,
  stillWanted: boolean
): Promise<Published | 'absent' | 'unsure'> {
  const staged = uploadOf(post)
  if (!staged) return 'unsure'
  const others = await db.post.findMany({
    where: { accountId: post.accountId, postedAt: { gt: new Date(+since - HOUR) } },
    select: { externalId: true },
  })
  const otherIds = others.flatMap(({ externalId }) => externalId ?? [])
  return withAccess(post.accountId, (access) =>
    providers[post.account.network].find(access, staged, { since, otherIds, stillWanted })
  )
}
