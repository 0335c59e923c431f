import type { Fault, Incident as IncidentRow, Message } from '@prisma/client'

import * as alerts from 'src/domain/operations/alerts/incidents'
import { runChecklist } from 'src/domain/operations/checklist'
import type { CheckResult } from 'src/domain/operations/checks/check'
import * as trials from 'src/domain/operations/trials'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'
import { wiring } from 'src/tasks/wiring'

export const setupChecks = (): Promise<CheckResult[]> => runChecklist()

export const isNewInstallation = async (): Promise<boolean> =>
  !isSandbox() && !(await db.showing.findFirst({ select: { id: true } }))

export const incidents = (args: PageArgs): Promise<Page<IncidentRow>> =>
  paginate(args, (window) =>
    db.incident.findMany({ orderBy: [{ startedAt: 'desc' }, { id: 'asc' }], ...window })
  )

export const faults = (args: PageArgs): Promise<Page<Fault>> =>
  paginate(args, (window) =>
    db.fault.findMany({ orderBy: [{ at: 'desc' }, { id: 'asc' }], ...window })
  )

export const sendTestText = ({ to }: { to: string }): Promise<Message> =>
  trials.sendTestText(actor().id, validate(phone(), to, 'to'))

export const sendTestAlert = (): Promise<IncidentRow> => alerts.sendTestAlert(wiring.outbox)

export const Incident = {
  deliveries: (_args: unknown, { root }: Parent<IncidentRow>): Promise<alerts.AlertDelivery[]> =>
    alerts.deliveriesOf(root),
}
