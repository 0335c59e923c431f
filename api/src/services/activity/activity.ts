import type { AuditEntry as Entry } from '@prisma/client'

import { isUuid, type Subject } from 'src/domain/operations/audit/subjects'
import { describeAction } from 'src/domain/operations/audit/wording'
import * as tracing from 'src/domain/operations/trace'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import type { Parent } from 'src/server/resolvers'
import { wiring } from 'src/tasks/wiring'

interface AuditArgs extends PageArgs {
  actorId?: string | null
  recordId?: string | null
}

export const auditLog = ({ actorId, recordId, ...page }: AuditArgs): Promise<Page<Entry>> =>
  paginate(page, (window) =>
    db.auditEntry.findMany({
      where: {
        ...(actorId && { actorId }),
        ...(recordId && { subjects: { array_contains: [{ id: recordId }] } }),
      },
      orderBy: [{ at: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export function trace(args: { correlationId: string }): Promise<tracing.Trace> {
  const id = args.correlationId.trim().toLowerCase()
  if (!isUuid(id)) throw invalid('correlationId', 'Give the whole reference: 36 characters.')
  return tracing.trace(wiring.outbox, id)
}

export const AuditEntry = {
  title: (_args: unknown, { root }: Parent<Entry>): string => describeAction(root.action),
}

// Not `id`, by which browsers' caches would merge one record's names at different times.
export const AuditSubject = {
  recordId: (_args: unknown, { root }: Parent<Subject>): string => root.id,
}
