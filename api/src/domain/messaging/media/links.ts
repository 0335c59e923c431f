import { publicUrl } from 'src/lib/config'
import { sameSecret, sign } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import { DAY, HOUR } from 'src/lib/time'

/** Twilio may queue a text for ten hours before it fetches the photos. */
const LIFETIMES = { page: HOUR, twilio: 12 * HOUR, person: 30 * DAY }

type Audience = keyof typeof LIFETIMES

const signature = (id: string, expiry: string): string => sign('media', `${id}/${expiry}`)

/** Returns a signed path. The expiry is in whole hours, so a page that polls keeps the same URL. */
export function mediaPath(id: string, audience: Audience): string {
  const expiry = Math.ceil((Date.now() + LIFETIMES[audience]) / HOUR).toString(36)
  return `/m/${id}/${expiry}/${signature(id, expiry)}`
}

export interface MediaLink {
  id: string
  expiry: string
  signature: string
}

export const isLiveLink = (link: MediaLink): boolean =>
  sameSecret(link.signature, signature(link.id, link.expiry)) &&
  parseInt(link.expiry, 36) * HOUR > Date.now()

export const mediaOf = (
  tx: Tx,
  messageId: string
): Promise<{ id: string; contentType: string; sourceUrl: string | null }[]> =>
  tx.messageMedia.findMany({
    where: { messageId },
    select: { id: true, contentType: true, sourceUrl: true },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })

export async function photoLinks(tx: Tx, messageId: string, audience: Audience): Promise<string[]> {
  return (await mediaOf(tx, messageId)).map(({ id }) => publicUrl(mediaPath(id, audience)))
}
