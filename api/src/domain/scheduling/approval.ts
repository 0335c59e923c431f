import { randomInt } from 'node:crypto'

import type { Property, Showing } from '@prisma/client'

import type { Responder } from 'src/domain/messaging/responder'
import { renderTemplate } from 'src/domain/templates/templates'
import { sha256 } from 'src/lib/crypto'
import { lock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, fromNow } from 'src/lib/time'

import { approvalToken, approvalUrl } from './links'
import { agentPhone, tellPhone, whenOf, word } from './notify'
import { requestReview } from './requestTimes'
import { AT_PROPERTY, type ShowingAt } from './showing'
import { toApprover } from './wording'

const UNANSWERED = { status: 'requested', approval: 'pending' } as const

/** A code rests this long, so that a late answer cannot land on a newer request. */
const CODE_REST = 7 * DAY

const ANSWER = /^(Y|YES|N|NO)[\s#,.:-]*(\d{3,4})?$/

const MAX_LISTED = 8

export type ApprovalTerms = Pick<
  Showing,
  'approval' | 'approverPhone' | 'approvalCode' | 'approvalTokenHash'
>

export const NO_APPROVAL: ApprovalTerms = {
  approval: null,
  approverPhone: null,
  approvalCode: null,
  approvalTokenHash: null,
}

async function unusedCode(tx: Tx, approverPhone: string): Promise<string> {
  await lock(tx, `approver:${approverPhone}`)
  const recent = await tx.showing.findMany({
    where: { approverPhone, requestedAt: { gt: fromNow(-CODE_REST) } },
    select: { approvalCode: true },
  })
  const used = new Set(recent.map(({ approvalCode }) => approvalCode))
  for (;;) {
    const code = String(randomInt(100, used.size < 500 ? 1000 : 10_000))
    if (!used.has(code)) return code
  }
}

/** The seller approves, or the agent when there is none; agents need not approve their own bookings. */
export async function approvalTerms(
  tx: Tx,
  showing: Pick<Showing, 'id' | 'startsAt'>,
  property: Property,
  byAgent: boolean
): Promise<ApprovalTerms> {
  if (property.bookingMode === 'INSTANT' || (byAgent && !property.sellerPhone)) return NO_APPROVAL
  const approverPhone = property.sellerPhone ?? (await agentPhone(tx, property.agentId))
  return {
    approval: 'pending',
    approverPhone,
    approvalCode: approverPhone && (await unusedCode(tx, approverPhone)),
    approvalTokenHash: sha256(approvalToken(showing)),
  }
}

export async function askForApproval(tx: Tx, showing: ShowingAt): Promise<void> {
  const { approverPhone, approvalCode } = showing
  const open = await tx.showing.count({ where: { approverPhone, ...UNANSWERED } })
  await tellPhone(tx, showing, approverPhone, toApprover.ask, {
    code: open > 1 ? approvalCode : null,
    link: approvalUrl(showing),
  })
}

/** A seller who was asked, or who agreed to leave the house, hears that it is off. */
export async function withdrawApproval(tx: Tx, showing: ShowingAt): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'declined' || approverPhone !== property.sellerPhone) return
  await tellPhone(tx, showing, approverPhone, toApprover.off)
}

/** The request for the new time does not say that the old one is free again. */
export async function withdrawOldTime(tx: Tx, before: ShowingAt, now: ShowingAt): Promise<void> {
  if (+before.startsAt === +now.startsAt || +before.endsAt <= Date.now()) return
  await withdrawApproval(tx, { ...before, revision: now.revision })
}

/** A seller who has not agreed must still hear that visitors are coming. */
export async function overrideApproval(tx: Tx, showing: ShowingAt): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'approved' || approverPhone !== property.sellerPhone) return
  await tellPhone(tx, showing, approverPhone, toApprover.goingAhead)
}

/**
 * Only records the answer, the first one alone; the review then checks the calendar again and
 * confirms or declines. False when the request was already closed or has moved.
 */
export async function recordAnswer(tx: Tx, showing: Showing, approve: boolean): Promise<boolean> {
  const { id, revision } = showing
  const { count } = await tx.showing.updateMany({
    where: { id, revision, ...UNANSWERED },
    data: { approval: approve ? 'approved' : 'declined' },
  })
  if (count === 0) return false
  const text = approve ? 'Request approved' : 'Request turned down'
  await tx.showingEntry.create({ data: { showingId: id, text, at: new Date() } })
  // With no key, so that a review running now cannot replace it with a later one.
  await enqueue(tx, requestReview, { showingId: id })
  return true
}

/** Y or N, with a code when several are open, and only from the phone that was asked. */
export const answerByText: Responder = async (tx, { from, keyword }) => {
  const [, answer, code] = ANSWER.exec(keyword) ?? []
  if (!answer) return null
  const asked = await tx.showing.findMany({
    where: { approverPhone: from, OR: [UNANSWERED, { requestedAt: { gt: fromNow(-CODE_REST) } }] },
    include: AT_PROPERTY,
    orderBy: { startsAt: 'asc' },
  })
  const open = asked.filter((s) => s.status === 'requested' && s.approval === 'pending')
  const meant = code ? asked.filter((s) => s.approvalCode === code) : open

  if (meant.length === 1) {
    const approve = answer.startsWith('Y')
    const recorded = await recordAnswer(tx, meant[0], approve)
    const thanks = approve ? toApprover.approved : toApprover.declined
    return word(tx, meant[0], recorded ? thanks : toApprover.closed)
  }
  if (open.length === 0) return null
  const requests = open
    .slice(0, MAX_LISTED)
    .map((s) => `${s.approvalCode}: ${s.property.address.slice(0, 60)}, ${whenOf(s)}`)
  return renderTemplate(tx, toApprover.which, { requests: requests.join('\n') })
}
