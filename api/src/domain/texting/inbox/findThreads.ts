import type { Message, Prisma, Thread } from '@prisma/client'

import { type Actor, isAdmin, requireAdmin } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { type Page, type PageArgs, readPageSize, paginate } from 'src/lib/paging'
import { whereContains } from 'src/lib/search'

/** `mine` and `unread` include the shared queue. `all` is only for admins. */
type InboxView = 'mine' | 'unread' | 'shared' | 'all'

const MAX_NAME_MATCHES = 500

const toOwnerFilters = ({ id }: Actor): { agentId: string | null }[] => [
  { agentId: id },
  { agentId: null },
]

export const findThread = (tx: Tx, actor: Actor, id: string): Promise<Thread | null> =>
  tx.thread.findFirst({ where: { id, OR: isAdmin(actor) ? undefined : toOwnerFilters(actor) } })

export async function requireThread(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  const thread = await findThread(tx, actor, id)
  if (!thread) throw notFound('conversation')
  return thread
}

export const countUnreadThreads = (actor: Actor): Promise<number> =>
  db.thread.count({ where: { unread: { gt: 0 }, OR: toOwnerFilters(actor) } })

async function whereThreadMatches(
  search: string,
  owners: object[]
): Promise<Prisma.ThreadWhereInput> {
  if (/^[\d\s()+.-]+$/.test(search)) return { phone: whereContains(search.replace(/\D/g, '')) }
  const named = search.split(/\s+/).map((word) => ({
    OR: [{ firstName: whereContains(word) }, { lastName: whereContains(word) }],
  }))
  const contacts = await db.contact.findMany({
    where: { AND: named, OR: owners.length > 0 ? owners : undefined },
    select: { id: true },
    take: MAX_NAME_MATCHES,
  })
  return { contactId: { in: contacts.map(({ id }) => id) } }
}

/** The cursor holds the sort position, because a thread moves whenever a text arrives. */
const toCursor = ({ lastAt, id }: Thread): string => `${Number(lastAt)}_${id}`

function whereOlderThan(cursor: string): Prisma.ThreadWhereInput {
  const [, time, id] = /^(\d{1,14})_(.+)$/.exec(cursor) ?? []
  if (!id) throw invalid('after', 'Use the nextCursor of the previous page.')
  const lastAt = new Date(Number(time))
  return { lastAt: { lte: lastAt }, NOT: { lastAt, id: { gte: id } } }
}

const compareNewestFirst = (a: Thread, b: Thread): number =>
  Number(b.lastAt) - Number(a.lastAt) || (a.id < b.id ? 1 : -1)

export async function listThreads(
  actor: Actor,
  { view, search, ...page }: PageArgs & { view: InboxView; search?: string | null }
): Promise<Page<Thread>> {
  if (view === 'all') requireAdmin(actor)
  const owners =
    view === 'all' ? [] : view === 'shared' ? [{ agentId: null }] : toOwnerFilters(actor)
  const size = readPageSize(page)
  const conditions = [
    { lastAt: { not: null }, unread: view === 'unread' ? { gt: 0 } : undefined },
    search ? await whereThreadMatches(search, owners) : {},
    page.after ? whereOlderThan(page.after) : {},
  ]
  // One query per owner can read the index in order. A single query with OR could not.
  const lists = await Promise.all(
    (owners.length > 0 ? owners : [{}]).map((owner) =>
      db.thread.findMany({
        where: { ...owner, AND: conditions },
        orderBy: [{ lastAt: 'desc' }, { id: 'desc' }],
        take: size + 1,
      })
    )
  )
  const threads = lists.flat().sort(compareNewestFirst)
  const nextCursor = threads.length > size ? toCursor(threads[size - 1]) : null
  return { nodes: threads.slice(0, size), nextCursor }
}

/** Lists a thread's messages, newest first, without automatic texts that were canceled. */
export const listThreadMessages = (threadId: string, page: PageArgs): Promise<Page<Message>> =>
  paginate(page, (window) =>
    db.message.findMany({
      where: { threadId, NOT: { status: 'canceled', purpose: { not: 'manual' } } },
      orderBy: [{ at: 'desc' }, { id: 'desc' }],
      ...window,
    })
  )
