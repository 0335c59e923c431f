import type { Contact, Message } from '@prisma/client'

import type { Actor } from 'src/lib/actor'
import { invalid } from 'src/lib/errors'
import { type Page, type PageArgs, pageSize } from 'src/lib/paging'

export interface TimelineEntry {
  id: string
  kind: string
  at: Date
  title: string
  detail?: string | null
  /** Links to the entry's own page. */
  path?: string
  message?: Message
}

interface TimelineWindow {
  actor: Actor
  contact: Contact
  /** Returns the `findMany` arguments for one page, given the column that holds an entry's time. */
  toPageArgs(column: string): { where: object; orderBy: object[]; take: number }
}

export type TimelineSource = (window: TimelineWindow) => Promise<TimelineEntry[]>

function readCursor(cursor: string): { at: Date; id: string } {
  const [, time, id] = /^(\d{1,15}):(.+)$/.exec(cursor) ?? []
  if (!id) throw invalid('after', 'Use the nextCursor of the previous page.')
  return { at: new Date(Number(time)), id }
}

/** Merges the entries of all sources into one page, newest first. */
export async function timelineOf(
  sources: TimelineSource[],
  { actor, contact, ...args }: { actor: Actor; contact: Contact } & PageArgs
): Promise<Page<TimelineEntry>> {
  const size = pageSize(args)
  const cursor = args.after ? readCursor(args.after) : null
  const toPageArgs: TimelineWindow['toPageArgs'] = (column) => ({
    where: cursor
      ? { OR: [{ [column]: { lt: cursor.at } }, { [column]: cursor.at, id: { lt: cursor.id } }] }
      : {},
    orderBy: [{ [column]: 'desc' }, { id: 'desc' }],
    take: size + 1,
  })
  const entries = (
    await Promise.all(sources.map((source) => source({ actor, contact, toPageArgs })))
  )
    .flat()
    .sort((a, b) => +b.at - +a.at || (a.id < b.id ? 1 : -1))
  const last = entries[size - 1]
  return {
    nodes: entries.slice(0, size),
    nextCursor: entries.length > size ? `${+last.at}:${last.id}` : null,
  }
}
