import type { Thread as ThreadRow } from '@prisma/client'
import type { MutationResolvers, QueryResolvers, ThreadRelationResolvers } from 'types/graphql'

import { findTextBlock } from 'src/domain/consent/api'
import {
  claimSharedThread,
  clearThreadUnread,
  countUnreadThreads,
  findOrStartThread,
  findThread,
  listThreadMessages,
  listThreads,
  loadMessagePerson,
  type MessagePerson,
  requireThread,
  resolveThreadPause,
  sendThreadReply,
  unflagNumber,
} from 'src/domain/texting/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { type Complete, optionalAgentName } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { line, optional, validate } from 'src/lib/validation'

export const threads: QueryResolvers['threads'] = (args) =>
  listThreads(getCurrentActor(), {
    ...args,
    view: args.view ?? 'mine',
    search: validate(optional(line(100)), args.search, 'search'),
  })

export const thread: QueryResolvers['thread'] = ({ id }) => findThread(db, getCurrentActor(), id)

export const threadMessages: QueryResolvers['threadMessages'] = async (args) =>
  listThreadMessages((await requireThread(db, getCurrentActor(), args.threadId)).id, args)

export const unreadCount: QueryResolvers['unreadCount'] = () =>
  countUnreadThreads(getCurrentActor())

export const openThread: MutationResolvers['openThread'] = ({ phone, contactId }) =>
  findOrStartThread(getCurrentActor(), phone, contactId)

export const claimThread: MutationResolvers['claimThread'] = ({ id }) =>
  claimSharedThread(getCurrentActor(), id)

export const markThreadRead: MutationResolvers['markThreadRead'] = ({ id }) =>
  clearThreadUnread(getCurrentActor(), id)

export const replyToThread: MutationResolvers['replyToThread'] = ({ id, ...reply }) =>
  sendThreadReply(getCurrentActor(), id, reply)

export const settleThreadPause: MutationResolvers['settleThreadPause'] = ({ id, optOut }) =>
  resolveThreadPause(getCurrentActor(), id, optOut)

export const unflagThreadNumber: MutationResolvers['unflagThreadNumber'] = async (args) => {
  const found = await requireThread(db, getCurrentActor(), args.id)
  await unflagNumber(db, found.phone)
  return found
}

const loadThreadPerson = ({ phone: to, contactId }: ThreadRow): Promise<MessagePerson> =>
  loadMessagePerson(db, { purpose: 'manual', to, from: null, contactId })

export const Thread: Complete<ThreadRelationResolvers> = {
  name: async (_args, { root }) => {
    const { name, phone, isFormerNumber: isOtherNumber } = await loadThreadPerson(root)
    return isOtherNumber ? `${name} at ${formatPhone(phone)}` : name
  },
  agentName: optionalAgentName,
  lastMessage: (_args, { root: { lastMessageId: id } }) =>
    id ? db.message.findUnique({ where: { id } }) : null,
  bar: async (_args, { root }) => findTextBlock(db, await loadThreadPerson(root), 'reminder'),
}
