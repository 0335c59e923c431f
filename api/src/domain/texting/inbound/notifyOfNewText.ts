import type { Message, User } from '@prisma/client'

import { queueEmail } from 'src/domain/email'
import { renderTemplate } from 'src/domain/templates'
import { buildPublicUrl } from 'src/lib/config'
import type { Tx } from 'src/lib/db'
import { UserError } from 'src/lib/errors'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'
import { isEmailConfigured } from 'src/providers/email/settings'

import { loadMessagePerson } from '../messagePerson'
import { queueText } from '../outbound/textQueue'
import { newTextNoticeTemplate } from '../templates'

/** Several texts in one conversation within this time cause one notice. */
const NOTICE_INTERVAL_MS = 15 * MINUTE
const NOTICES_PER_HOUR = 12
const EXCERPT_LENGTH = 60

/** Removes anything that a phone would show as a link, because anyone can text us. */
const removeLinks = (text: string): string =>
  text
    .split(/\s+/)
    .map((word) => (/:\/\/|[\p{L}\p{N}][.。][\p{L}]{2}|\d(\.\d+){3}/u.test(word) ? '(link)' : word))
    .join(' ')

function toExcerpt(body: string): string {
  const characters = [...removeLinks(body.trim()).replace(/[‘’]/g, "'").replace(/[“”]/g, '"')]
  const cut = characters.length > EXCERPT_LENGTH
  return characters.slice(0, EXCERPT_LENGTH).join('') + (cut ? '...' : '')
}

/**
 * Counts one use. Past the limit it returns false instead of throwing, since no user is waiting.
 */
export const tryHourlyRateLimit = (tx: Tx, key: string, max: number): Promise<boolean> =>
  enforceRateLimit(tx, { key, max, windowMs: HOUR, message: '' }).then(
    () => true,
    (error) => (error instanceof UserError ? false : Promise.reject(error))
  )

async function notifyUser(tx: Tx, user: User, message: Message, body: string): Promise<void> {
  if (!(await tryHourlyRateLimit(tx, `notices:${user.id}`, NOTICES_PER_HOUR))) return
  const name = removeLinks((await loadMessagePerson(tx, message)).name)
  const link = buildPublicUrl(`/inbox/${message.threadId}`)
  const text = await renderTemplate(tx, newTextNoticeTemplate, {
    name,
    excerpt: toExcerpt(body) || null,
    link,
  })
  const key = `new-text:${message.id}:${user.id}`
  if (user.phone) {
    const notice = { agentId: user.id, to: user.phone, body: text, expiresAt: fromNow(6 * HOUR) }
    await queueText(tx, { ...notice, key, purpose: 'notice' })
  } else if (isEmailConfigured()) {
    const subject = `New text from ${name}`
    await queueEmail(tx, { key, ownerId: user.id, to: user.email, subject, text })
  }
}

/**
 * Notifies the thread's agent of a new text, or the admins if the thread is in the shared queue.
 */
export async function notifyOfNewText(tx: Tx, message: Message, body: string): Promise<void> {
  // A colleague's phone may answer notices automatically ("I'm driving"), which would cause a loop.
  if (await tx.user.count({ where: { phone: message.from, deactivatedAt: null } })) return
  const { count } = await tx.thread.updateMany({
    where: {
      id: message.threadId as string,
      OR: [{ notifiedAt: null }, { notifiedAt: { lte: fromNow(-NOTICE_INTERVAL_MS) } }],
    },
    data: { notifiedAt: new Date() },
  })
  if (count === 0) return
  const users = await tx.user.findMany({
    where: {
      deactivatedAt: null,
      ...(message.agentId ? { id: message.agentId } : { role: 'admin' }),
    },
    orderBy: { id: 'asc' },
  })
  for (const user of users) await notifyUser(tx, user, message, body)
}
