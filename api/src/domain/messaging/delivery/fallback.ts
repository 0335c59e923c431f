import type { Message } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { clearAttention } from 'src/domain/attention/attention'
import { emailIsSetUp, queueEmail } from 'src/domain/email/email'
import { sendKey } from 'src/domain/outbox/sends'
import { renderTemplate } from 'src/domain/templates/templates'
import { decrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import { blocksSender, errorMeans } from 'src/providers/twilio/errorCodes'

import { barTo, type OutboundPurpose } from '../eligibility'
import { photoLinks } from '../media/links'
import { type Party, partyOf } from '../party'
import { queueText } from '../queue'
import { MAX_BODY_LENGTH } from '../segments'
import { emailInstead, photosAsLinks } from '../wording'

import { emailInsteadKey, textInsteadKey } from './original'

type Fallback = 'link' | 'email' | 'resend'

const RESEND_DELAY = 15 * MINUTE

function choose(message: Message, canEmail: boolean): Fallback | null {
  const { purpose, sid, photoCount, originalId, status } = message
  const code = message.errorCode ?? 0
  const everyTextWouldFail = errorMeans(code, 'dead_number', 'not_textable') || blocksSender(code)
  const photosMayBeTheCause = sid ? !everyTextWouldFail : errorMeans(code, 'photo_rejected')
  if (photoCount > 0 && photosMayBeTheCause) return 'link'
  if (!originalId && errorMeans(code, 'queue_full')) return 'resend'
  // Marketing by email has consent rules of its own, and a late answer to a keyword is of no use.
  if (purpose === 'bulk' || purpose === 'reply') return null
  // A failure that a setting can fix keeps its "Try again" button instead.
  const final = sid || status === 'suppressed' || errorMeans(code, 'not_textable')
  if (canEmail && final) return 'email'
  // An agent's own text may be out of place later, so the agent is notified instead.
  return !originalId && purpose !== 'manual' && errorMeans(code, 'temporary') ? 'resend' : null
}

async function bodyWithLinks(tx: Tx, { id, body, photoCount }: Message): Promise<string> {
  if (photoCount === 0) return decrypt(body)
  const links = (await photoLinks(tx, id, 'person')).join(' ')
  const addition = await renderTemplate(tx, photosAsLinks, { links })
  return `${decrypt(body).slice(0, MAX_BODY_LENGTH - addition.length - 1)}\n${addition}`.trim()
}

const conditionOf = async (tx: Tx, { id }: Message): Promise<string | undefined> =>
  (await tx.send.findUnique({ where: { id } }))?.condition ?? undefined

async function sendByEmail(tx: Tx, message: Message, { email }: Party): Promise<void> {
  const { id, agentId: ownerId } = message
  const agent = ownerId ? await tx.user.findUnique({ where: { id: ownerId } }) : null
  const brokerage = await brokerageName(tx)
  const sender = (message.purpose !== 'notice' && agent?.name) || brokerage || 'Porchlight'
  await queueEmail(tx, {
    key: emailInsteadKey(id),
    about: message.subject ?? undefined,
    // A follow-up's condition only decides whether to text after a meeting, so the email has none.
    condition: message.purpose === 'follow_up' ? undefined : await conditionOf(tx, message),
    ownerId,
    to: email as string,
    subject: `A message from ${sender}`,
    text: await renderTemplate(tx, emailInstead, {
      sender,
      text: await bodyWithLinks(tx, message),
    }),
  })
}

async function sendAgain(tx: Tx, message: Message, fallback: Fallback): Promise<void> {
  const { id, agentId, contactId, to, subject, expiresAt } = message
  await queueText(tx, {
    key: textInsteadKey(id),
    originalId: id,
    agentId,
    contactId,
    to,
    body: await bodyWithLinks(tx, message),
    purpose: message.purpose as OutboundPurpose,
    subject: subject ?? undefined,
    condition: await conditionOf(tx, message),
    dueAt: fallback === 'resend' ? fromNow(RESEND_DELAY) : undefined,
    expiresAt: expiresAt ?? undefined,
  })
}

/**
 * Sends a failed text once more by email, as photo links or as a later text. Returns false if no
 * fallback applies.
 */
export async function fallBack(tx: Tx, message: Message): Promise<boolean> {
  if (message.fallback) return true
  if (message.expiresAt && message.expiresAt <= new Date()) return false
  const person = await partyOf(tx, message)
  const block = await barTo(tx, person, message.purpose as OutboundPurpose)
  if (block && block.kind !== 'flagged') return false

  const fallback = choose(message, person.email !== null && emailIsSetUp())
  if (!fallback) return false
  if (fallback === 'email') await sendByEmail(tx, message, person)
  else await sendAgain(tx, message, fallback)
  // "Try again" on the original would now send the text twice.
  if (fallback !== 'email') await clearAttention(tx, sendKey(message.id))
  await tx.message.update({ where: { id: message.id }, data: { fallback } })
  return true
}
