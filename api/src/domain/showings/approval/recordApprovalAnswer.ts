import type { Showing } from '@prisma/client'

import { renderTemplate } from 'src/domain/templates'
import type { TextResponder } from 'src/domain/texting'
import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow } from 'src/lib/time'

import { formatShowingTime, renderShowingText } from '../notices/notify'
import { approverTemplates } from '../notices/templates'
import { INCLUDE_PROPERTY, requireShowing, type ShowingWithProperty } from '../showing'

import { APPROVAL_CODE_REUSE_DELAY, AWAITING_APPROVAL } from './requestApproval'
import { requestReviewJob } from './scheduleReview'

const ANSWER_PATTERN = /^(Y|YES|N|NO)[\s#,.:-]*(\d{3,4})?$/

const MAX_LISTED = 8

/**
 * Records the first answer only. `reviewRequest` then checks the calendar and confirms or declines.
 * Returns false if the request was already closed or has moved.
 */
async function recordApprovalAnswer(tx: Tx, showing: Showing, approve: boolean): Promise<boolean> {
  const { id, revision } = showing
  const { count } = await tx.showing.updateMany({
    where: { id, revision, ...AWAITING_APPROVAL },
    data: { approval: approve ? 'approved' : 'declined' },
  })
  if (count === 0) return false
  const text = approve ? 'Request approved' : 'Request not approved'
  await tx.showingEntry.create({ data: { showingId: id, text, at: new Date() } })
  // The job has no key, so a running review cannot replace it with a later one.
  await enqueue(tx, requestReviewJob, { showingId: id })
  return true
}

/** Accepts Y or N from the approver's phone. A code is needed if several requests are open. */
export const handleApprovalReply: TextResponder = async (tx, { from, keyword }) => {
  const [, answer, code] = ANSWER_PATTERN.exec(keyword) ?? []
  if (!answer) return null
  const recent = await tx.showing.findMany({
    where: {
      approverPhone: from,
      OR: [AWAITING_APPROVAL, { requestedAt: { gt: fromNow(-APPROVAL_CODE_REUSE_DELAY) } }],
    },
    include: INCLUDE_PROPERTY,
    orderBy: { startsAt: 'asc' },
  })
  const open = recent.filter((s) => s.status === 'requested' && s.approval === 'pending')
  const matching = code ? recent.filter((s) => s.approvalCode === code) : open

  if (matching.length === 1) {
    const approve = answer.startsWith('Y')
    const recorded = await recordApprovalAnswer(tx, matching[0], approve)
    const template = approve ? approverTemplates.approved : approverTemplates.declined
    return renderShowingText(tx, matching[0], recorded ? template : approverTemplates.closed)
  }
  if (open.length === 0) return null
  const requests = open
    .slice(0, MAX_LISTED)
    .map((s) => `${s.approvalCode}: ${s.property.address.slice(0, 60)}, ${formatShowingTime(s)}`)
  return renderTemplate(tx, approverTemplates.whichRequest, { requests: requests.join('\n') })
}

/** Records the answer given on an approval link's page, and returns the updated showing. */
export async function answerApprovalLink(
  token: string,
  approve: boolean
): Promise<ShowingWithProperty> {
  const showing = await requireShowing({ approvalTokenHash: sha256(token) })
  await db.$transaction((tx) => recordApprovalAnswer(tx, showing, approve))
  return requireShowing({ id: showing.id })
}
