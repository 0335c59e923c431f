import type { Message, Thread as ThreadRow } from '@prisma/client'

import { findContact } from 'src/domain/contacts/search'
import { unflagNumber } from 'src/domain/messaging/delivery/flags'
import { type Bar, barTo } from 'src/domain/messaging/eligibility'
import { settlePause } from 'src/domain/messaging/inbound/consentByText'
import {
  countUnread,
  findThread,
  type InboxView,
  listThreads,
  messagesIn,
  requireThread,
} from 'src/domain/messaging/inbox/browse'
import { claimThread as claim } from 'src/domain/messaging/inbox/claim'
import { threadFor } from 'src/domain/messaging/inbox/threads'
import { type Party, partyOf } from 'src/domain/messaging/party'
import { type OwnText, ownText, sendOwnText } from 'src/domain/messaging/sending/ownText'
import { db } from 'src/lib/db'
import type { Page, PageArgs } from 'src/lib/paging'
import { formatPhone, phone } from 'src/lib/phone'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Of = Parent<ThreadRow>
type ById = { id: string }

export const threads = (
  args: PageArgs & { view?: InboxView | null; search?: string | null }
): Promise<Page<ThreadRow>> =>
  listThreads(actor(), {
    ...args,
    view: args.view ?? 'mine',
    search: validate(optional(line(100)), args.search, 'search'),
  })

const visibleThread = ({ id }: ById): Promise<ThreadRow> => requireThread(db, actor(), id)

export const thread = ({ id }: ById): Promise<ThreadRow | null> => findThread(db, actor(), id)

export const threadMessages = async (
  args: PageArgs & { threadId: string }
): Promise<Page<Message>> => messagesIn((await visibleThread({ id: args.threadId })).id, args)

export const unreadCount = (): Promise<number> => countUnread(actor())

export async function openThread(args: {
  phone: string
  contactId?: string | null
}): Promise<ThreadRow> {
  const named = args.contactId ? await findContact(db, actor(), args.contactId) : null
  const agentId = named?.agentId ?? actor().id
  const own = { agentId, phone: validate(phone(), args.phone, 'phone') }
  const existing =
    (await db.thread.findFirst({ where: own })) ??
    (await db.thread.findFirst({ where: { ...own, agentId: null } }))
  if (existing?.contactId) return existing
  const contact = await db.contact.findFirst({ where: own, orderBy: { createdAt: 'asc' } })
  return threadFor(db, { ...own, contactId: contact?.id ?? null })
}

export const claimThread = ({ id }: ById): Promise<ThreadRow> =>
  db.$transaction((tx) => claim(tx, actor(), id))

export async function markThreadRead({ id }: ById): Promise<ThreadRow> {
  const found = await visibleThread({ id })
  if (found.agentId && found.agentId !== actor().id) return found
  return db.thread.update({ where: { id }, data: { unread: 0 } })
}

export function replyToThread({ id, ...reply }: ById & Omit<OwnText, 'to'>): Promise<Message> {
  const caller = actor()
  return db.$transaction(async (tx) => {
    const { phone: to, agentId } = await claim(tx, caller, id)
    return sendOwnText(tx, caller.id, validate(ownText, { ...reply, to }), agentId as string)
  })
}

export async function settleThreadPause(args: ById & { optOut: boolean }): Promise<ThreadRow> {
  const found = await visibleThread(args)
  await db.$transaction((tx) => settlePause(tx, found.phone, args.optOut, actor().id))
  return found
}

export async function unflagThreadNumber(args: ById): Promise<ThreadRow> {
  const found = await visibleThread(args)
  await unflagNumber(db, found.phone)
  return found
}

const partyIn = ({ phone: to, contactId }: ThreadRow): Promise<Party> =>
  partyOf(db, { purpose: 'manual', to, from: null, contactId })

export const Thread = {
  async name(_: unknown, { root }: Of): Promise<string> {
    const { name, phone, isOtherNumber } = await partyIn(root)
    return isOtherNumber ? `${name} at ${formatPhone(phone)}` : name
  },
  agentName: (_: unknown, { root: { agentId } }: Of): Promise<string> | null =>
    agentId ? agentName(_, { root: { agentId } }) : null,
  lastMessage: (_: unknown, { root: { lastMessageId: id } }: Of): Promise<Message | null> | null =>
    id ? db.message.findUnique({ where: { id } }) : null,
  bar: async (_: unknown, { root }: Of): Promise<Bar | null> =>
    barTo(db, await partyIn(root), 'reminder'),
}
