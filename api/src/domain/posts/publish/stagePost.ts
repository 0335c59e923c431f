import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'
import { socialProviders } from 'src/providers/social'
import type { PublishedPost, StagedPost } from 'src/providers/social/provider'

import { loadPostImage, postImageUrl } from '../images/postImages'
import type { LoadedPost } from '../postState'
import { withSocialAccess } from '../socialAccounts/accessTokens'
import { formatPublicAddress } from '../text/placeholderValues'

/** Networks delete unused uploads after about a day. */
const UPLOAD_LIFETIME = 12 * HOUR

type Upload = StagedPost & { imageIds: string[] }

const getSavedUpload = (post: LoadedPost): Upload | null => post.staged as Upload | null

async function uploadPost(post: LoadedPost): Promise<Upload> {
  const { text, imageIds } = post
  const altText = `${post.headline}: ${formatPublicAddress(post.listing)}`.slice(0, 120)
  const images = await Promise.all(
    imageIds.map(async (id) => ({
      url: postImageUrl(id),
      bytes: (await loadPostImage(id)) as Buffer,
    }))
  )
  const mediaIds = await withSocialAccess(post.accountId, (access) =>
    socialProviders[post.account.network].stage(access, { text, altText, images })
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
export async function stagePost(post: LoadedPost): Promise<StagedPost | null> {
  const { checkUpload } = socialProviders[post.account.network]
  const check = async (staged: StagedPost): Promise<string> =>
    checkUpload
      ? withSocialAccess(post.accountId, (access) => checkUpload(access, staged))
      : 'ready'

  const earlier = getSavedUpload(post)
  const reusable =
    earlier?.text === post.text &&
    earlier.imageIds.join() === post.imageIds.join() &&
    Date.now() - earlier.stagedAt < UPLOAD_LIFETIME
  if (reusable) {
    const state = await check(earlier)
    if (state !== 'lost') return state === 'ready' ? earlier : null
  }
  const staged = await uploadPost(post)
  return (await check(staged)) === 'ready' ? staged : null
}

/** Asks the network whether a call whose response was lost published the post. */
export async function findPublishedPost(
  post: LoadedPost,
  since: Date,
  stillWanted: boolean
): Promise<PublishedPost | 'absent' | 'unsure'> {
  const staged = getSavedUpload(post)
  if (!staged) return 'unsure'
  const others = await db.post.findMany({
    where: { accountId: post.accountId, postedAt: { gt: new Date(+since - HOUR) } },
    select: { externalId: true },
  })
  const otherIds = others.flatMap(({ externalId }) => externalId ?? [])
  return withSocialAccess(post.accountId, (access) =>
    socialProviders[post.account.network].find(access, staged, { since, otherIds, stillWanted })
  )
}
