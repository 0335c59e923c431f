import type { FollowUp as Row, Message, Prisma } from '@prisma/client'

import * as actions from 'src/domain/followUps/actions'
import { causesOf, kindOf, reasonFor } from 'src/domain/followUps/reasons'
import { wordingOf } from 'src/domain/followUps/rules'
import { loadMeeting } from 'src/domain/followUps/sources'
import * as stats from 'src/domain/followUps/stats'
import { bodyOf } from 'src/domain/followUps/wording'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

type Id = { id: string }
type View = 'coming' | 'sent' | 'skipped' | 'other'

const VIEWS: Record<View, Prisma.FollowUpWhereInput> = {
  coming: { status: 'scheduled' },
  sent: { status: 'sent' },
  skipped: { status: { in: ['skipped', 'canceled'] }, cause: { notIn: causesOf('unrelated') } },
  other: { cause: { in: causesOf('unrelated') } },
}

export const followUps = ({
  view,
  ...args
}: PageArgs & { view?: View | null }): Promise<Page<Row>> =>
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

export const followUpStats = (): Promise<stats.FollowUpStats> =>
  stats.followUpStats(ownerFilter(actor()))

export const editFollowUp = ({ id, input }: Id & { input: object }): Promise<Row> =>
  actions.editFollowUp(actor(), id, input)

export const approveFollowUp = ({ id }: Id): Promise<Row> => actions.approveFollowUp(actor(), id)

export const sendFollowUpNow = ({ id }: Id): Promise<Row> => actions.sendFollowUpNow(actor(), id)

export const cancelFollowUp = ({ id }: Id): Promise<Row> => actions.cancelFollowUp(actor(), id)

export const mendFollowUp = ({ id, input }: Id & { input: object }): Promise<Row> =>
  actions.mendFollowUp(actor(), id, input)

const messageOf = async ({ messageId }: Row): Promise<Message | null> =>
  messageId ? db.message.findUnique({ where: { id: messageId } }) : null

export const FollowUp = {
  reason: (_: unknown, { root }: Parent<Row>): string | null => reasonFor(root.cause),
  needsApproval: (_: unknown, { root }: Parent<Row>): boolean => root.cause === 'approval',
  mendable: (_: unknown, { root }: Parent<Row>): boolean => kindOf(root.cause) === 'mendable',
  sendable: (_: unknown, { root: { status, cause, phone } }: Parent<Row>): boolean =>
    Boolean(phone) &&
    (status === 'scheduled' ||
      kindOf(cause) === 'closed' ||
      cause === 'by_agent' ||
      cause === 'past'),
  message: (_: unknown, { root }: Parent<Row>): Promise<Message | null> => messageOf(root),
  body: async (_: unknown, { root }: Parent<Row>): Promise<string | null> => {
    const message = await messageOf(root)
    if (message) return decrypt(message.body)
    if (root.status !== 'scheduled' || !root.ruleId) return null
    const rule = await db.followUpRule.findUnique({ where: { id: root.ruleId } })
    const [wording, meeting] = [
      rule && wordingOf(rule, root.step),
      await loadMeeting(db, root.meeting),
    ]
    return wording && meeting ? bodyOf(db, root, meeting, wording) : null
  },
}
