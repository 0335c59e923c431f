import type { Suppression } from '@prisma/client'
import { z } from 'zod'

import {
  consentHistory,
  type ConsentRecord,
  describeChange,
  describeSource,
  type HistoryFilter,
} from 'src/domain/contacts/consentHistory'
import { readSuppression } from 'src/domain/contacts/suppressions'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

export const consentEvents = (args: HistoryFilter & PageArgs): Promise<Page<ConsentRecord>> =>
  paginate(args, ({ take }) => consentHistory(actor(), args, { take, after: args.after }))

export const ConsentEvent = {
  title: (_: unknown, { root }: Parent<ConsentRecord>): string => describeChange(root),
  how: (_: unknown, { root }: Parent<ConsentRecord>): string => describeSource(root),
}

export const suppressions = (args: PageArgs): Promise<Page<Suppression>> =>
  paginate(args, (window) =>
    db.suppression.findMany({
      where: { byUserId: ownerFilter(actor()) },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

const entry = z.object({ value: line(254), note: optional(line(200)) })

export async function addSuppression(args: object): Promise<Suppression> {
  const { value, note } = validate(entry, args)
  const [added] = await db.suppression.createManyAndReturn({
    data: { ...readSuppression(value), note, byUserId: actor().id },
    skipDuplicates: true,
  })
  if (!added) throw invalid('value', "This is already on the brokerage's suppression list.")
  return added
}

export async function removeSuppression({ id }: { id: string }): Promise<boolean> {
  const { count } = await db.suppression.deleteMany({
    where: { id, byUserId: ownerFilter(actor()) },
  })
  if (count === 0) throw notFound('entry')
  return true
}
