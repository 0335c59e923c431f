import { buildPublicUrl } from 'src/lib/config'
import { isSameSecret, sign } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import { DAY, HOUR } from 'src/lib/time'

/** Twilio may queue a text for ten hours before it fetches the photos. */
const LINK_LIFETIMES = { page: HOUR, twilio: 12 * HOUR, person: 30 * DAY }

type LinkAudience = keyof typeof LINK_LIFETIMES

const signLink = (id: string, expiry: string): string => sign('media', `${id}/${expiry}`)

/** Returns a signed path. The expiry is in whole hours, so a page that polls keeps the same URL. */
export function buildMediaPath(id: string, audience: LinkAudience): string {
  const expiry = Math.ceil((Date.now() + LINK_LIFETIMES[audience]) / HOUR).toString(36)
  return `/m/${id}/${expiry}/${signLink(id, expiry)}`
}

export interface MediaLink {
  id: string
  expiry: string
  signature: string
}

export const isValidMediaLink = (link: MediaLink): boolean =>
  isSameSecret(link.signature, signLink(link.id, link.expiry)) &&
  parseInt(link.expiry, 36) * HOUR > Date.now()

export const listMessageMedia = (
  tx: Tx,
  messageId: string
): Promise<{ id: string; contentType: string; sourceUrl: string | null }[]> =>
  tx.messageMedia.findMany({
    where: { messageId },
    select: { id: true, contentType: true, sourceUrl: true },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })

export async function listPhotoLinks(
  tx: Tx,
  messageId: string,
  audience: LinkAudience
): Promise<string[]> {
  return (await listMessageMedia(tx, messageId)).map(({ id }) =>
    buildPublicUrl(buildMediaPath(id, audience))
  )
}
