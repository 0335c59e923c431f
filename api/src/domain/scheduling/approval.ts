import { randomInt } from 'node:crypto'

import type { Property, Showing } from '@prisma/client'

import { sha256 } from 'src/lib/crypto'
import { lock, type Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { approvalToken, approvalUrl } from './links'
import { agentPhone, tellPhone } from './notify'
import type { ShowingAt } from './showing'
import { toApprover } from './wording'

export const UNANSWERED = { status: 'requested', approval: 'pending' } as const

/** A code is not reused for this long, so a late reply cannot answer a newer request. */
export const CODE_REST = 7 * DAY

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

/** The approver is the seller, or else the agent. Agents do not approve their own bookings. */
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
  const pendingCount = await tx.showing.count({ where: { approverPhone, ...UNANSWERED } })
  await tellPhone(tx, showing, approverPhone, toApprover.ask, {
    code: pendingCount > 1 ? approvalCode : null,
    link: approvalUrl(showing),
  })
}

/** Notifies a seller who was asked about the showing, or approved it, that it will not happen. */
export async function withdrawApproval(tx: Tx, showing: ShowingAt): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'declined' || approverPhone !== property.sellerPhone) return
  await tellPhone(tx, showing, approverPhone, toApprover.canceled)
}

/** Notifies the seller that the old time is free, which the request for the new time omits. */
export async function withdrawOldTime(tx: Tx, before: ShowingAt, after: ShowingAt): Promise<void> {
  if (+before.startsAt === +after.startsAt || +before.endsAt <= Date.now()) return
  await withdrawApproval(tx, { ...before, revision: after.revision })
}

/** Notifies a seller who has not approved the showing that it was confirmed anyway. */
export async function overrideApproval(tx: Tx, showing: ShowingAt): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'approved' || approverPhone !== property.sellerPhone) return
  await tellPhone(tx, showing, approverPhone, toApprover.confirmedByAgent)
}

export { answerByText } from 'src/domain/scheduling/recordApprovalAnswer' // MOVED
export { recordAnswer } from 'src/domain/scheduling/recordApprovalAnswer' // MOVED
