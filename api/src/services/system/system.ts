import type { IncidentRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  loadAlertDeliveries,
  queueTestText,
  raiseTestAlert,
  runSetupChecks,
} from 'src/domain/operations/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { validate } from 'src/lib/validation'
import { registry } from 'src/worker/registry'

export const setupChecks: QueryResolvers['setupChecks'] = () => runSetupChecks()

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
  queueTestText(getCurrentActor().id, validate(phone(), to, 'to'))

export const sendTestAlert: MutationResolvers['sendTestAlert'] = () =>
  raiseTestAlert(registry.outbox)

export const Incident: Complete<IncidentRelationResolvers> = {
  deliveries: (_args, { root }) => loadAlertDeliveries(root),
}
