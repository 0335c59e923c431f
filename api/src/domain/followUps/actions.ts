import type { FollowUp } from '@prisma/client'
import { z } from 'zod'

import { grantConsent } from 'src/domain/consent'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { optional, paragraph, validate } from 'src/lib/validation'

import { describeFollowUpCause, toCauseKind } from './causes'
import { evaluateFollowUp } from './evaluateFollowUp'
import { loadMeeting } from './meetings/loadMeeting'
import { saveFollowUp } from './planFollowUps'
import { lockFollowUp } from './processFollowUp'
import { saveGuestContact } from './saveGuestContact'

type FollowUpChange = (followUp: FollowUp, tx: Tx) => Partial<FollowUp> | Promise<Partial<FollowUp>>

/**
 * Applies an agent's change and evaluates the follow-up again. With `mustBeSendable`, it throws if
 * the follow-up is still blocked.
 */
async function changeFollowUp(
  actor: Actor,
  id: string,
  change: FollowUpChange,
  mustBeSendable = false
): Promise<FollowUp> {
  const initial = await db.followUp.findUnique({ where: { id, agentId: whereOwnedBy(actor) } })
  if (!initial) throw notFound('follow-up')
  return db.$transaction(async (tx) => {
    const stored = await lockFollowUp(tx, initial)
    if (!stored) throw notFound('follow-up')
    if (stored.status === 'sent') throw conflict('This follow-up has already been sent.')
    const meeting = await loadMeeting(tx, stored.meeting)
    // Evaluating first keeps an unprocessed move of the meeting from undoing the agent's change.
    const { followUp } = await evaluateFollowUp(tx, stored, meeting)
    const changes = await change(followUp, tx)
    if (changes.cause === 'by_agent') return saveFollowUp(tx, { followUp, cause: 'by_agent' })

    const evaluation = await evaluateFollowUp(tx, { ...followUp, ...changes }, meeting)
    if (mustBeSendable && evaluation.cause)
      throw conflict(describeFollowUpCause(evaluation.cause) as string)
    return saveFollowUp(tx, evaluation)
  })
}

/** Approving or fixing an overdue follow-up sends it now instead of skipping it. */
const sendNowIfOverdue = ({ sendAt }: FollowUp): Partial<FollowUp> =>
  +sendAt < Date.now() ? { fixedAt: new Date() } : {}

export const cancelFollowUp = (actor: Actor, id: string): Promise<FollowUp> =>
  changeFollowUp(actor, id, () => ({ cause: 'by_agent' }))

export const approveFollowUp = (actor: Actor, id: string): Promise<FollowUp> =>
  changeFollowUp(actor, id, (followUp) => ({ approved: true, ...sendNowIfOverdue(followUp) }), true)

export const sendFollowUpNow = (actor: Actor, id: string): Promise<FollowUp> =>
  changeFollowUp(actor, id, () => ({ approved: true, forced: true, fixedAt: new Date() }), true)

const editInput = z.object({ body: optional(paragraph(1600)), sendAt: z.date().nullish() })

/** An empty body restores the rule's template. */
export function editFollowUp(actor: Actor, id: string, input: object): Promise<FollowUp> {
  const { body, sendAt } = validate(editInput, input)
  if (sendAt && +sendAt < Date.now()) throw invalid('sendAt', 'This time has already passed.')
  return changeFollowUp(actor, id, ({ status }) => {
    if (status !== 'scheduled') throw conflict('Only an upcoming follow-up can be edited.')
    return {
      ...(body !== undefined && { body: body && encrypt(body) }),
      ...(sendAt && { fixedAt: sendAt }),
    }
  })
}

const fixInput = z.object({ phone: optional(phone()), smsConsent: z.boolean().nullish() })

export function fixFollowUp(actor: Actor, id: string, input: object): Promise<FollowUp> {
  const fix = validate(fixInput, input)
  return changeFollowUp(actor, id, async (followUp, tx) => {
    const { agentId, name, email, contactId, cause } = followUp
    if (toCauseKind(cause) !== 'fixable') throw conflict('This follow-up has nothing to fix.')
    const phone = fix.phone ?? followUp.phone
    if (!phone) throw invalid('phone', 'This is required.')
    if (phone !== followUp.phone) {
      if (contactId) await tx.contact.update({ where: { id: contactId }, data: { phone } })
      else await saveGuestContact(tx, { agentId, name, email, phone })
    }
    if (fix.smsConsent) await grantConsent(tx, { phone, source: 'agent', byUserId: actor.id })
    return sendNowIfOverdue(followUp)
  })
}
