import type {
  AuditEntryRelationResolvers,
  AuditSubjectRelationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { describeAction, isUuid, loadTrace } from 'src/domain/operations/api'
import type { Complete } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { paginate } from 'src/lib/paging'
import { registry } from 'src/worker/registry'

const storedSubjects = z.array(
  z.object({
    id: z.string(),
    kind: z.string(),
    name: z.string().nullable(),
    path: z.string().nullable(),
  })
)

export const auditLog: QueryResolvers['auditLog'] = ({ actorId, recordId, ...page }) =>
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

export const trace: QueryResolvers['trace'] = (args) => {
  const id = args.correlationId.trim().toLowerCase()
  if (!isUuid(id)) throw invalid('correlationId', 'Enter all 36 characters of the request ID.')
  return loadTrace(registry.outbox, id)
}

export const AuditEntry: Complete<AuditEntryRelationResolvers> = {
  title: (_args, { root }) => describeAction(root.action),
  subjects: (_args, { root }) => storedSubjects.parse(root.subjects),
}

// The field is not called `id`, because the browser's cache would then merge the names that one
// record had at different times.
export const AuditSubject: Complete<AuditSubjectRelationResolvers> = {
  recordId: (_args, { root }) => root.id,
}
