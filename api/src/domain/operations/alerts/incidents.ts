import type { Incident, Send } from '@prisma/client'

import { type Outbox, runSend } from 'src/domain/outbox'
import { db, takeLock } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { fromNow, MINUTE } from 'src/lib/time'
import { isChatSetUp } from 'src/providers/chat/webhook'

import type { DetectedIncident } from './detectIncidents'
import { toIncidentSubject, queueAlerts, WHERE_ALERT_SEND } from './queueAlerts'
import { loadAlertAddresses } from './recipients'

/** A problem that returns within this time belongs to the same incident. */
export const RECOVERY_DELAY = 2 * MINUTE

/** Opens and ends incidents to match what was detected. Several processes may call it at once. */
export async function trackIncidents(detected: DetectedIncident[]): Promise<void> {
  await db.$transaction(async (tx) => {
    await takeLock(tx, 'incidents')
    const now = new Date()
    for (const incident of detected) {
      const openKey = incident.key
      const { count } = await tx.incident.updateMany({ where: { openKey }, data: { seenAt: now } })
      if (count > 0) continue
      const data = { ...incident, openKey, startedAt: now, seenAt: now }
      await queueAlerts(tx, await tx.incident.create({ data }), 'started')
      logger.warn({ incident: incident.title }, 'Incident started')
    }

    const ended = await tx.incident.updateManyAndReturn({
      where: { openKey: { not: null }, seenAt: { lte: fromNow(-RECOVERY_DELAY) } },
      data: { openKey: null, endedAt: now },
    })
    for (const incident of ended) {
      await queueAlerts(tx, incident, 'ended')
      logger.info({ incident: incident.title }, 'Incident ended')
    }
  })
}

/** Sends due alerts without the queue, because the alert may be about a stalled worker. */
export async function deliverAlerts(outbox: Outbox): Promise<void> {
  const due = await db.send.findMany({
    where: {
      state: { in: ['pending', 'held', 'verifying'] },
      dueAt: { lte: new Date() },
      ...WHERE_ALERT_SEND,
    },
    orderBy: { createdAt: 'asc' },
  })
  for (const { id } of due) await runSend(id, outbox)
}

interface AlertDelivery extends Pick<Send, 'state' | 'reason'> {
  phase: string
  /** This is an email address, or null for the webhook. */
  address: string | null
}

export async function loadAlertDeliveries({ id }: Incident): Promise<AlertDelivery[]> {
  const sends = await db.send.findMany({
    where: { subject: toIncidentSubject(id) },
    orderBy: [{ createdAt: 'asc' }, { key: 'asc' }],
  })
  return sends.map(({ key, state, reason }) => {
    const [, , , phase, ...address] = key.split(':')
    return { phase, address: address.join(':') || null, state, reason }
  })
}

/** Sends an alert for an incident that has already ended, to show where alerts arrive. */
export async function raiseTestAlert(outbox: Outbox): Promise<Incident> {
  const incident = await db.$transaction(async (tx) => {
    if (!isChatSetUp() && (await loadAlertAddresses(tx)).length === 0) {
      throw conflict('Alerts have nowhere to go. Set ALERT_WEBHOOK_URL, or connect email.')
    }
    const now = new Date()
    const test = await tx.incident.create({
      data: {
        key: 'test',
        title: 'This is a test alert',
        detail: 'Nothing is wrong. Real alerts will arrive here too.',
        startedAt: now,
        seenAt: now,
        endedAt: now,
      },
    })
    await queueAlerts(tx, test, 'started')
    return test
  })
  await deliverAlerts(outbox)
  return incident
}
