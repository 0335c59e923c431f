import { randomInt } from 'node:crypto'

import type { Property, Showing } from '@prisma/client'

import { sha256 } from 'src/lib/crypto'
import { takeLock, type Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { signApprovalToken, buildApprovalUrl } from '../links'
import { loadAgentPhone, notifyPhone } from '../notices/notify'
import { approverTemplates } from '../notices/templates'
import type { ShowingWithProperty } from '../showing'

export const AWAITING_APPROVAL = { status: 'requested', approval: 'pending' } as const

/** A code is not reused for this long, so a late reply cannot answer a newer request. */
export const APPROVAL_CODE_REUSE_DELAY = 7 * DAY

type ApprovalFields = Pick<
  Showing,
  'approval' | 'approverPhone' | 'approvalCode' | 'approvalTokenHash'
>

const NO_APPROVAL: ApprovalFields = {
  approval: null,
  approverPhone: null,
  approvalCode: null,
  approvalTokenHash: null,
}

async function pickUnusedCode(tx: Tx, approverPhone: string): Promise<string> {
  await takeLock(tx, `approver:${approverPhone}`)
  const recent = await tx.showing.findMany({
    where: { approverPhone, requestedAt: { gt: fromNow(-APPROVAL_CODE_REUSE_DELAY) } },
    select: { approvalCode: true },
  })
  const used = new Set(recent.map(({ approvalCode }) => approvalCode))
  for (;;) {
    const code = String(randomInt(100, used.size < 500 ? 1000 : 10_000))
    if (!used.has(code)) return code
  }
}

/** The approver is the seller, or else the agent. Agents do not approve their own bookings. */
export async function buildApprovalFields(
  tx: Tx,
  showing: Pick<Showing, 'id' | 'startsAt'>,
  property: Property,
  byAgent: boolean
): Promise<ApprovalFields> {
  if (property.bookingMode === 'INSTANT' || (byAgent && !property.sellerPhone)) return NO_APPROVAL
  const approverPhone = property.sellerPhone ?? (await loadAgentPhone(tx, property.agentId))
  return {
    approval: 'pending',
    approverPhone,
    approvalCode: approverPhone && (await pickUnusedCode(tx, approverPhone)),
    approvalTokenHash: sha256(signApprovalToken(showing)),
  }
}

export async function requestApproval(tx: Tx, showing: ShowingWithProperty): Promise<void> {
  const { approverPhone, approvalCode } = showing
  const pendingCount = await tx.showing.count({ where: { approverPhone, ...AWAITING_APPROVAL } })
  await notifyPhone(tx, showing, approverPhone, approverTemplates.ask, {
    code: pendingCount > 1 ? approvalCode : null,
    link: buildApprovalUrl(showing),
  })
}

/** Notifies a seller who was asked about the showing, or approved it, that it will not happen. */
export async function notifySellerOfCancellation(
  tx: Tx,
  showing: ShowingWithProperty
): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'declined' || approverPhone !== property.sellerPhone) return
  await notifyPhone(tx, showing, approverPhone, approverTemplates.canceled)
}

/** Notifies the seller that the old time is free, which the request for the new time omits. */
export async function notifySellerOfFreedTime(
  tx: Tx,
  before: ShowingWithProperty,
  after: ShowingWithProperty
): Promise<void> {
  if (+before.startsAt === +after.startsAt || +before.endsAt <= Date.now()) return
  await notifySellerOfCancellation(tx, { ...before, revision: after.revision })
}

/** Notifies a seller who has not approved the showing that it was confirmed anyway. */
export async function notifySellerOfOverride(tx: Tx, showing: ShowingWithProperty): Promise<void> {
  const { approval, approverPhone, property } = showing
  if (approval === 'approved' || approverPhone !== property.sellerPhone) return
  await notifyPhone(tx, showing, approverPhone, approverTemplates.confirmedByAgent)
}
