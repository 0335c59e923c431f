import { randomUUID } from 'node:crypto'

import type { Message } from '@prisma/client'
import { z } from 'zod'

import { upsertContact } from 'src/domain/contacts/contacts'
import { dropSends } from 'src/domain/outbox/sends'
import { lock, type Tx } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { spend } from 'src/lib/rateLimit'
import { MINUTE } from 'src/lib/time'
import { line, optional, paragraph, type Schema } from 'src/lib/validation'

import { barTo } from '../eligibility'
import { attachPhotos, MAX_PHOTOS } from '../media/photos'
import { queueText, TEXT_CHANNEL } from '../queue'
import { MAX_BODY_LENGTH } from '../segments'

import { mirrorSend } from './mirror'

const TEXTS_PER_MINUTE = 600

export interface OwnText {
  to: string
  body: string
  idempotencyKey?: string | null
  photoIds?: string[] | null
}

export const ownText: Schema<OwnText> = z.object({
  to: phone(),
  body: paragraph(MAX_BODY_LENGTH),
  idempotencyKey: optional(line(200)),
  photoIds: z.array(z.string()).max(MAX_PHOTOS, `Attach at most ${MAX_PHOTOS} photos.`).nullish(),
})

/**
 * Queues a text that a user wrote. An admin who answers in an agent's thread sends as that agent.
 */
export async function sendOwnText(
  tx: Tx,
  userId: string,
  text: OwnText,
  agentId = userId
): Promise<Message> {
  const { to, body, idempotencyKey } = text
  const photoIds = [...new Set(text.photoIds)]
  if (!body && photoIds.length === 0) throw invalid('body', 'Write something to send.')

  const key = `own:${userId}:${idempotencyKey ?? randomUUID()}`
  if (idempotencyKey) {
    await lock(tx, key)
    const first = await tx.send.findUnique({ where: { key: `${TEXT_CHANNEL}:${key}` } })
    if (first) return tx.message.findUniqueOrThrow({ where: { id: first.id } })
  }
  await spend(tx, {
    key: `texts:${userId}`,
    max: TEXTS_PER_MINUTE,
    windowMs: MINUTE,
    message: `You can send ${TEXTS_PER_MINUTE} texts a minute. Try again shortly.`,
  })

  const thread = await tx.thread.findFirst({ where: { phone: to, agentId } })
  const contactId = thread?.contactId ?? (await upsertContact(tx, { agentId, phone: to })).id
  const photoCount = photoIds.length
  const purpose = 'manual'
  const message = await queueText(tx, { key, agentId, contactId, to, body, purpose, photoCount })
  await attachPhotos(tx, userId, photoIds, message.id)

  // `checkBeforeSend` would block it too, but the user should see that in this response.
  const block = await barTo(tx, { phone: to }, purpose)
  if (!block) return message
  const [dropped] = await dropSends(tx, { id: message.id }, block.reason, block.kind)
  await mirrorSend(tx, dropped)
  return tx.message.findUniqueOrThrow({ where: { id: message.id } })
}
