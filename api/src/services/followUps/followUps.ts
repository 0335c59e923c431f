import type { FollowUp as Row, Message, Prisma } from '@prisma/client'
import type {
  FollowUpRelationResolvers,
  FollowUpView,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import * as actions from 'src/domain/followUps/actions'
import { causesOf, kindOf, reasonFor } from 'src/domain/followUps/reasons'
import { wordingOf } from 'src/domain/followUps/rules'
import { loadMeeting } from 'src/domain/followUps/sources'
import { followUpStats as loadFollowUpStats } from 'src/domain/followUps/stats'
import { bodyOf } from 'src/domain/followUps/wording'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

const VIEWS: Record<FollowUpView, Prisma.FollowUpWhereInput> = {
  coming: { status: 'scheduled' },
  sent: { status: 'sent' },
  skipped: { status: { in: ['skipped', 'canceled'] }, cause: { notIn: causesOf('unrelated') } },
  other: { cause: { in: causesOf('unrelated') } },
}

export const followUps: QueryResolvers['followUps'] = ({ view, ...args }) =>
  paginate(args, (window) =>
    db.followUp.findMany({
      where: { agentId: ownerFilter(actor()), ...(view && VIEWS[view]) },
      orderBy: [
        view ? { sendAt: view === 'coming' ? 'asc' : 'desc' } : { createdAt: 'desc' },
        { id: 'asc' },
      ],
      ...window,
    })
  )

export const followUpStats: QueryResolvers['followUpStats'] = () =>
  loadFollowUpStats(ownerFilter(actor()))

export const editFollowUp: MutationResolvers['editFollowUp'] = ({ id, input }) =>
  actions.editFollowUp(actor(), id, input)

export const approveFollowUp: MutationResolvers['approveFollowUp'] = ({ id }) =>
  actions.approveFollowUp(actor(), id)

export const sendFollowUpNow: MutationResolvers['sendFollowUpNow'] = ({ id }) =>
  actions.sendFollowUpNow(actor(), id)

export const cancelFollowUp: MutationResolvers['cancelFollowUp'] = ({ id }) =>
  actions.cancelFollowUp(actor(), id)

export const mendFollowUp: MutationResolvers['mendFollowUp'] = ({ id, input }) =>
  actions.mendFollowUp(actor(), id, input)

const findSentMessage = async ({ messageId }: Row): Promise<Message | null> =>
  messageId ? db.message.findUnique({ where: { id: messageId } }) : null

export const FollowUp: Complete<FollowUpRelationResolvers> = {
  reason: (_args, { root }) => reasonFor(root.cause),
  needsApproval: (_args, { root }) => root.cause === 'approval',
  mendable: (_args, { root }) => kindOf(root.cause) === 'fixable',
  sendable: (_args, { root: { status, cause, phone } }) =>
    Boolean(phone) &&
    (status === 'scheduled' ||
      kindOf(cause) === 'closed' ||
      cause === 'by_agent' ||
      cause === 'past'),
  message: (_args, { root }) => findSentMessage(root),
  body: async (_args, { root }) => {
    const message = await findSentMessage(root)
    if (message) return decrypt(message.body)
    if (root.status !== 'scheduled' || !root.ruleId) return null
    const rule = await db.followUpRule.findUnique({ where: { id: root.ruleId } })
    const [template, meeting] = [
      rule && wordingOf(rule, root.step),
      await loadMeeting(db, root.meeting),
    ]
    return template && meeting ? bodyOf(db, root, meeting, template) : null
  },
}
