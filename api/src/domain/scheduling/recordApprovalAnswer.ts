import type { Showing } from '@prisma/client'

import type { Responder } from 'src/domain/messaging/responder'
import { renderTemplate } from 'src/domain/templates/templates'
import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow } from 'src/lib/time'

import { whenOf, word } from './notify'
import { requestReview } from './requestTimes'
import { AT_PROPERTY } from './showing'
import { toApprover } from './wording'
import { CODE_REST, UNANSWERED } from './approval'

const ANSWER = /^(Y|YES|N|NO)[\s#,.:-]*(\d{3,4})?$/

const MAX_LISTED = 8

/**
 * Records the first answer only. `reviewRequest` then checks the calendar and confirms or declines.
 * Returns false if the request was already closed or has moved.
 */
export async function recordAnswer(tx: Tx, showing: Showing, approve: boolean): Promise<boolean> {
  const { id, revision } = showing
  const { count } = await tx.showing.updateMany({
    where: { id, revision, ...UNANSWERED },
    data: { approval: approve ? 'approved' : 'declined' },
  })
  if (count === 0) return false
  const text = approve ? 'Request approved' : 'Request not approved'
  await tx.showingEntry.create({ data: { showingId: id, text, at: new Date() } })
  // The job has no key, so a running review cannot replace it with a later one.
  await enqueue(tx, requestReview, { showingId: id })
  return true
}

/** Accepts Y or N from the approver's phone. A code is needed if several requests are open. */
export const answerByText: Responder = async (tx, { from, keyword }) => {
  const [, answer, code] = ANSWER.exec(keyword) ?? []
  if (!answer) return null
  const recent = await tx.showing.findMany({
    where: { approverPhone: from, OR: [UNANSWERED, { requestedAt: { gt: fromNow(-CODE_REST) } }] },
    include: AT_PROPERTY,
    orderBy: { startsAt: 'asc' },
  })
  const open = recent.filter((s) => s.status === 'requested' && s.approval === 'pending')
  const matching = code ? recent.filter((s) => s.approvalCode === code) : open

  if (matching.length === 1) {
    const approve = answer.startsWith('Y')
    const recorded = await recordAnswer(tx, matching[0], approve)
    const template = approve ? toApprover.approved : toApprover.declined
    return word(tx, matching[0], recorded ? template : toApprover.closed)
  }
  if (open.length === 0) return null
  const requests = open
    .slice(0, MAX_LISTED)
    .map((s) => `${s.approvalCode}: ${s.property.address.slice(0, 60)}, ${whenOf(s)}`)
  return renderTemplate(tx, toApprover.whichRequest, { requests: requests.join('\n') })
}
