import type { FollowUp as Row, Message, Prisma } from '@prisma/client'
import type {
  FollowUpRelationResolvers,
  FollowUpView,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import * as actions from 'src/domain/followUps/api'
import {
  describeFollowUpCause,
  findStepTemplate,
  listCausesOfKind,
  loadFollowUpStats,
  loadMeeting,
  renderFollowUpText,
  toCauseKind,
} from 'src/domain/followUps/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'

const VIEWS: Record<FollowUpView, Prisma.FollowUpWhereInput> = {
  coming: { status: 'scheduled' },
  sent: { status: 'sent' },
  skipped: {
    status: { in: ['skipped', 'canceled'] },
    cause: { notIn: listCausesOfKind('unrelated') },
  },
  other: { cause: { in: listCausesOfKind('unrelated') } },
}

export const followUps: QueryResolvers['followUps'] = ({ view, ...args }) =>
  paginate(args, (window) =>
    db.followUp.findMany({
      where: { agentId: whereOwnedBy(getCurrentActor()), ...(view && VIEWS[view]) },
      orderBy: [
        view ? { sendAt: view === 'coming' ? 'asc' : 'desc' } : { createdAt: 'desc' },
        { id: 'asc' },
      ],
      ...window,
    })
  )

export const followUpStats: QueryResolvers['followUpStats'] = () =>
  loadFollowUpStats(whereOwnedBy(getCurrentActor()))

export const editFollowUp: MutationResolvers['editFollowUp'] = ({ id, input }) =>
  actions.editFollowUp(getCurrentActor(), id, input)

export const approveFollowUp: MutationResolvers['approveFollowUp'] = ({ id }) =>
  actions.approveFollowUp(getCurrentActor(), id)

export const sendFollowUpNow: MutationResolvers['sendFollowUpNow'] = ({ id }) =>
  actions.sendFollowUpNow(getCurrentActor(), id)

export const cancelFollowUp: MutationResolvers['cancelFollowUp'] = ({ id }) =>
  actions.cancelFollowUp(getCurrentActor(), id)

export const mendFollowUp: MutationResolvers['mendFollowUp'] = ({ id, input }) =>
  actions.fixFollowUp(getCurrentActor(), id, input)

const findSentMessage = async ({ messageId }: Row): Promise<Message | null> =>
  messageId ? db.message.findUnique({ where: { id: messageId } }) : null

export const FollowUp: Complete<FollowUpRelationResolvers> = {
  reason: (_args, { root }) => describeFollowUpCause(root.cause),
  needsApproval: (_args, { root }) => root.cause === 'approval',
  mendable: (_args, { root }) => toCauseKind(root.cause) === 'fixable',
  sendable: (_args, { root: { status, cause, phone } }) =>
    Boolean(phone) &&
    (status === 'scheduled' ||
      toCauseKind(cause) === 'closed' ||
      cause === 'by_agent' ||
      cause === 'past'),
  message: (_args, { root }) => findSentMessage(root),
  body: async (_args, { root }) => {
    const message = await findSentMessage(root)
    if (message) return decrypt(message.body)
    if (root.status !== 'scheduled' || !root.ruleId) return null
    const rule = await db.followUpRule.findUnique({ where: { id: root.ruleId } })
    const [template, meeting] = [
      rule && findStepTemplate(rule, root.step),
      await loadMeeting(db, root.meeting),
    ]
    return template && meeting ? renderFollowUpText(db, root, meeting, template) : null
  },
}
