import { randomUUID } from 'node:crypto'

import type { Message } from '@prisma/client'
import { z } from 'zod'

import { findTextBlock } from 'src/domain/consent'
import { upsertContact } from 'src/domain/contacts'
import { dropSends } from 'src/domain/outbox'
import { db, takeLock, type Tx } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { MAX_SMS_LENGTH } from 'src/lib/smsSegments'
import { MINUTE } from 'src/lib/time'
import { line, optional, paragraph, type Schema, validate } from 'src/lib/validation'

import { attachPhotos, MAX_PHOTOS_PER_TEXT } from '../media/textPhotos'

import { syncMessageStatus } from './syncMessageStatus'
import { queueText, TEXT_CHANNEL } from './textQueue'

const TEXTS_PER_MINUTE = 600

export interface ManualText {
  to: string
  body: string
  idempotencyKey?: string | null
  photoIds?: string[] | null
}

export const manualTextSchema: Schema<ManualText> = z.object({
  to: phone(),
  body: paragraph(MAX_SMS_LENGTH),
  idempotencyKey: optional(line(200)),
  photoIds: z
    .array(z.string())
    .max(MAX_PHOTOS_PER_TEXT, `Attach at most ${MAX_PHOTOS_PER_TEXT} photos.`)
    .nullish(),
})

/**
 * Queues a text that a user wrote. An admin who answers in an agent's thread sends as that agent.
 */
export async function queueManualText(
  tx: Tx,
  userId: string,
  text: ManualText,
  agentId = userId
): Promise<Message> {
  const { to, body, idempotencyKey } = text
  const photoIds = [...new Set(text.photoIds)]
  if (!body && photoIds.length === 0) throw invalid('body', 'Write something to send.')

  const key = `own:${userId}:${idempotencyKey ?? randomUUID()}`
  if (idempotencyKey) {
    await takeLock(tx, key)
    const first = await tx.send.findUnique({ where: { key: `${TEXT_CHANNEL}:${key}` } })
    if (first) return tx.message.findUniqueOrThrow({ where: { id: first.id } })
  }
  await enforceRateLimit(tx, {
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
  const block = await findTextBlock(tx, { phone: to }, purpose)
  if (!block) return message
  const [dropped] = await dropSends(tx, { id: message.id }, block.reason, block.kind)
  await syncMessageStatus(tx, dropped)
  return tx.message.findUniqueOrThrow({ where: { id: message.id } })
}

/** Validates a text that a user wrote and queues it in a transaction of its own. */
export function submitManualText(userId: string, input: unknown): Promise<Message> {
  const text = validate(manualTextSchema, input)
  return db.$transaction((tx) => queueManualText(tx, userId, text))
}
