import type { Thread as ThreadRow } from '@prisma/client'
import type { MutationResolvers, QueryResolvers, ThreadRelationResolvers } from 'types/graphql'

import { unflagNumber } from 'src/domain/messaging/delivery/flags'
import { barTo } from 'src/domain/messaging/eligibility'
import {
  countUnread,
  findThread,
  listThreads,
  messagesIn,
  requireThread,
} from 'src/domain/messaging/inbox/browse'
import { type Party, partyOf } from 'src/domain/messaging/party'
import {
  claimSharedThread,
  markThreadRead as clearThreadUnread,
  openThread as findOrStartThread,
  replyToThread as sendThreadReply,
  resolveThreadPause,
} from 'src/domain/texting/inbox/threadActions'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { type Complete, optionalAgentName } from 'src/server/resolvers'

export const threads: QueryResolvers['threads'] = (args) =>
  listThreads(actor(), {
    ...args,
    view: args.view ?? 'mine',
    search: validate(optional(line(100)), args.search, 'search'),
  })

export const thread: QueryResolvers['thread'] = ({ id }) => findThread(db, actor(), id)

export const threadMessages: QueryResolvers['threadMessages'] = async (args) =>
  messagesIn((await requireThread(db, actor(), args.threadId)).id, args)

export const unreadCount: QueryResolvers['unreadCount'] = () => countUnread(actor())

export const openThread: MutationResolvers['openThread'] = ({ phone, contactId }) =>
  findOrStartThread(actor(), phone, contactId)

export const claimThread: MutationResolvers['claimThread'] = ({ id }) =>
  claimSharedThread(actor(), id)

export const markThreadRead: MutationResolvers['markThreadRead'] = ({ id }) =>
  clearThreadUnread(actor(), id)

export const replyToThread: MutationResolvers['replyToThread'] = ({ id, ...reply }) =>
  sendThreadReply(actor(), id, reply)

export const settleThreadPause: MutationResolvers['settleThreadPause'] = ({ id, optOut }) =>
  resolveThreadPause(actor(), id, optOut)

export const unflagThreadNumber: MutationResolvers['unflagThreadNumber'] = async (args) => {
  const found = await requireThread(db, actor(), args.id)
  await unflagNumber(db, found.phone)
  return found
}

const loadThreadParty = ({ phone: to, contactId }: ThreadRow): Promise<Party> =>
  partyOf(db, { purpose: 'manual', to, from: null, contactId })

export const Thread: Complete<ThreadRelationResolvers> = {
  name: async (_args, { root }) => {
    const { name, phone, isOtherNumber } = await loadThreadParty(root)
    return isOtherNumber ? `${name} at ${formatPhone(phone)}` : name
  },
  agentName: optionalAgentName,
  lastMessage: (_args, { root: { lastMessageId: id } }) =>
    id ? db.message.findUnique({ where: { id } }) : null,
  bar: async (_args, { root }) => barTo(db, await loadThreadParty(root), 'reminder'),
}
