import type { IncidentRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'

import { deliveriesOf, raiseTestAlert } from 'src/domain/operations/alerts/incidents'
import { runChecklist } from 'src/domain/operations/checklist'
import { queueTestText } from 'src/domain/operations/trials'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'
import { wiring } from 'src/tasks/wiring'

export const setupChecks: QueryResolvers['setupChecks'] = () => runChecklist()

export const isNewInstallation: QueryResolvers['isNewInstallation'] = async () =>
  !isSandbox() && !(await db.showing.findFirst({ select: { id: true } }))

export const incidents: QueryResolvers['incidents'] = (args) =>
  paginate(args, (window) =>
    db.incident.findMany({ orderBy: [{ startedAt: 'desc' }, { id: 'asc' }], ...window })
  )

export const faults: QueryResolvers['faults'] = (args) =>
  paginate(args, (window) =>
    db.fault.findMany({ orderBy: [{ at: 'desc' }, { id: 'asc' }], ...window })
  )

export const sendTestText: MutationResolvers['sendTestText'] = ({ to }) =>
  queueTestText(actor().id, validate(phone(), to, 'to'))

export const sendTestAlert: MutationResolvers['sendTestAlert'] = () => raiseTestAlert(wiring.outbox)

export const Incident: Complete<IncidentRelationResolvers> = {
  deliveries: (_args, { root }) => deliveriesOf(root),
}
