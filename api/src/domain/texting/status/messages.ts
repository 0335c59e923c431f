import type { Message, MessagePurpose, Prisma } from '@prisma/client'

import { type Actor, isAdmin, whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'

import {
  INDEXED_MESSAGE_STATUSES,
  MESSAGE_STATUS_GROUPS,
  type MessageStatusGroup,
} from '../messageStatuses'

interface MessageFilter {
  outcome?: MessageStatusGroup | null
  purpose?: MessagePurpose | null
  agentId?: string | null
  errorCode?: number | null
  subject?: string | null
  /** Matches the recipient's number, in E.164. */
  phone?: string | null
  from?: Date | null
  /** This end of the range is exclusive. */
  to?: Date | null
}

export const describeMessageError = ({ reason, errorCode }: Message): string | null =>
  reason ?? (errorCode ? describeTwilioError(errorCode) : null)

/** Finds a message of the agent's own or in the shared queue. An admin can find any message. */
export const findMessage = (
  actor: Actor,
  where: { id: string } | { sid: string }
): Promise<Message | null> =>
  db.message.findFirst({
    where: {
      ...where,
      ...(!isAdmin(actor) && {
        OR: [{ agentId: actor.id }, { agentId: null, threadId: { not: null } }],
      }),
    },
  })

function whereOutcome(outcome: MessageStatusGroup): Prisma.MessageWhereInput {
  const statuses = MESSAGE_STATUS_GROUPS[outcome]
  return INDEXED_MESSAGE_STATUSES.includes(statuses[0])
    ? { setback: { in: statuses } }
    : { status: { in: statuses } }
}

export function listMessages(
  actor: Actor,
  filter: MessageFilter,
  page: PageArgs
): Promise<Page<Message>> {
  // Only failures have error codes, and filtering on that lets the query use an index.
  const outcome = filter.outcome ?? (filter.errorCode ? 'failed' : null)
  const where: Prisma.MessageWhereInput = {
    AND: [{ agentId: whereOwnedBy(actor) }, outcome ? whereOutcome(outcome) : {}],
    agentId: filter.agentId ?? undefined,
    purpose: filter.purpose ?? undefined,
    errorCode: filter.errorCode === 0 ? null : (filter.errorCode ?? undefined),
    subject: filter.subject ?? undefined,
    to: filter.phone ?? undefined,
    createdAt: { gte: filter.from ?? undefined, lt: filter.to ?? undefined },
  }
  return paginate(page, (window) =>
    db.message.findMany({ where, orderBy: [{ createdAt: 'desc' }, { id: 'desc' }], ...window })
  )
}
