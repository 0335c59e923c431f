import type { AttentionLink } from 'src/domain/attention'
import { buildFeedPath } from 'src/domain/listings'
import { loadMonthlySpend } from 'src/domain/texting'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

import { loadFeedHealth } from '../feedHealth'
import { loadQueueState, STALLED_AFTER_SECONDS } from '../queueState'

import { WHERE_ALERT_SEND } from './queueAlerts'

/**
 * Describes a current problem. It must not name a client, because alerts go to outside services.
 */
export interface DetectedIncident {
  /** The key stays the same while the problem lasts. */
  key: string
  title: string
  detail: string
}

const toDetectedIncident = (
  key: string,
  title: string,
  cause: string,
  path: string
): DetectedIncident => ({
  key,
  title,
  detail: `${cause} ${buildPublicUrl(path)}`,
})

/** These kinds of attention item mean that a provider cannot be used. */
const CONNECTION_KINDS = [
  'calendar_connection',
  'calendar_sync',
  'crm',
  'email',
  'senderPause',
  'socialAccount',
  'twilioNotConnected',
  'twilioUnreachable',
]

async function detectBrokenConnections(): Promise<DetectedIncident[]> {
  const items = await db.attentionItem.findMany({
    where: { kind: { in: CONNECTION_KINDS }, resolvedAt: null },
  })
  return items.map(({ key, title, cause, link }) =>
    toDetectedIncident(key, title, cause, (link as AttentionLink | null)?.path ?? '/attention')
  )
}

async function detectFailedSendsAndJobs(): Promise<DetectedIncident[]> {
  const open = await db.attentionItem.findMany({
    where: { kind: { in: ['send', 'job'] }, resolvedAt: null },
    select: { kind: true, subjectId: true },
  })
  const sends = await db.send.count({
    where: {
      id: { in: open.flatMap(({ kind, subjectId }) => (kind === 'send' && subjectId) || []) },
      state: { in: ['dead', 'unknown'] },
      // A failed alert must not cause another alert.
      NOT: WHERE_ALERT_SEND,
    },
  })
  const jobs = open.filter(({ kind }) => kind === 'job').length
  if (sends + jobs === 0) return []
  const cause = `Sends that failed or have an unknown outcome: ${sends}. Jobs that failed: ${jobs}.`
  return [
    toDetectedIncident('dead-letters', 'Failed sends or jobs need attention', cause, '/attention'),
  ]
}

const SPIKE = { minutes: 10, failures: 10, share: 0.25 }

async function detectErrorSpikes(): Promise<DetectedIncident[]> {
  const since = fromNow(-SPIKE.minutes * MINUTE)
  const rates = await db.$queryRaw<{ channel: string; failed: number; total: number }[]>`
    select channel, count(*) filter (where outcome <> 'performed')::int as failed, count(*)::int as total
    from "SendAttempt" attempt join "Send" send on send.id = "sendId"
    where attempt.at > ${since} and outcome not in ('not_performed', 'unsure')
      and send.key not like '%:incident:%'
    group by channel
    union all
    select 'delivery', count(*) filter (where status = 'undelivered')::int, count(*)::int
    from "Message" where "createdAt" > ${since} and status in ('sent', 'delivered', 'undelivered')`
  const recently = `in the last ${SPIKE.minutes} minutes`
  const spikes = rates
    .filter(({ failed, total }) => failed >= SPIKE.failures && failed >= total * SPIKE.share)
    .map(({ channel, failed, total }) =>
      toDetectedIncident(
        `spike:${channel}`,
        `Many ${channel} attempts are failing`,
        `${failed} of ${total} failed ${recently}.`,
        channel === 'delivery' ? '/delivery' : '/attention'
      )
    )

  const errors = await db.fault.count({ where: { at: { gt: since } } })
  if (errors < SPIKE.failures) return spikes
  const cause = `There were at least ${errors} ${recently}.`
  return [
    ...spikes,
    toDetectedIncident('spike:faults', 'Many unexpected errors', cause, '/system/alerts'),
  ]
}

async function detectStaleFeeds(): Promise<DetectedIncident[]> {
  return (await loadFeedHealth()).flatMap(({ feed, failure, staleReason }) => {
    // A rejected login pauses the feed's schedule, so it is reported at once.
    if (!staleReason && !feed.lockedOut) return []
    const cause = [staleReason, failure].filter(Boolean).join(' ')
    return toDetectedIncident(
      `feed:${feed.id}`,
      `The feed “${feed.name}” is not updating`,
      cause,
      buildFeedPath(feed.id)
    )
  })
}

async function detectStalledWorker(): Promise<DetectedIncident[]> {
  const { workers, due, oldestSeconds } = await loadQueueState()
  if (workers > 0 && oldestSeconds <= STALLED_AFTER_SECONDS) return []
  const cause =
    workers === 0
      ? 'No worker is running, so no text, calendar event or post goes out.'
      : `${due} jobs are due, and the oldest has waited ${Math.round(oldestSeconds / 60)} minutes.`
  return [toDetectedIncident('worker', 'The worker has stalled', cause, '/system')]
}

async function detectExceededBudget(): Promise<DetectedIncident[]> {
  const zone = await db.deliveryZone.findFirst()
  const { spend, budget } = await loadMonthlySpend(zone?.name ?? 'UTC')
  if (budget === null || spend <= budget) return []
  const cause = `This month's texts have cost about $${spend.toFixed(2)} of $${budget.toFixed(2)}. They are still being sent.`
  return [toDetectedIncident('budget', 'Texting is over its monthly budget', cause, '/delivery')]
}

export async function detectIncidents(): Promise<DetectedIncident[]> {
  const finders = [
    detectBrokenConnections,
    detectFailedSendsAndJobs,
    detectErrorSpikes,
    detectStaleFeeds,
    detectStalledWorker,
    detectExceededBudget,
  ]
  return (await Promise.all(finders.map((find) => find()))).flat()
}
