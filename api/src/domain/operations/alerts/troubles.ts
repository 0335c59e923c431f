import type { AttentionLink } from 'src/domain/attention/attention'
import { monthSpend } from 'src/domain/delivery/budget'
import { feedPath } from 'src/domain/listings/links'
import { publicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

import { feedStates } from '../feedState'
import { queueState, STALLED_AFTER_SECONDS } from '../queueState'

import { ALERT_SENDS } from './announce'

/**
 * Describes a current problem. It must not name a client, because alerts go to outside services.
 */
export interface Trouble {
  /** The key stays the same while the problem lasts. */
  key: string
  title: string
  detail: string
}

const trouble = (key: string, title: string, cause: string, path: string): Trouble => ({
  key,
  title,
  detail: `${cause} ${publicUrl(path)}`,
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

async function deadConnections(): Promise<Trouble[]> {
  const items = await db.attentionItem.findMany({
    where: { kind: { in: CONNECTION_KINDS }, resolvedAt: null },
  })
  return items.map(({ key, title, cause, link }) =>
    trouble(key, title, cause, (link as AttentionLink | null)?.path ?? '/attention')
  )
}

async function deadLetters(): Promise<Trouble[]> {
  const open = await db.attentionItem.findMany({
    where: { kind: { in: ['send', 'job'] }, resolvedAt: null },
    select: { kind: true, subjectId: true },
  })
  const sends = await db.send.count({
    where: {
      id: { in: open.flatMap(({ kind, subjectId }) => (kind === 'send' && subjectId) || []) },
      state: { in: ['dead', 'unknown'] },
      // A failed alert must not cause another alert.
      NOT: ALERT_SENDS,
    },
  })
  const jobs = open.filter(({ kind }) => kind === 'job').length
  if (sends + jobs === 0) return []
  const cause = `Sends that failed or have an unknown outcome: ${sends}. Jobs that failed: ${jobs}.`
  return [trouble('dead-letters', 'Failed sends or jobs need attention', cause, '/attention')]
}

const SPIKE = { minutes: 10, failures: 10, share: 0.25 }

async function errorSpikes(): Promise<Trouble[]> {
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
      trouble(
        `spike:${channel}`,
        `Many ${channel} attempts are failing`,
        `${failed} of ${total} failed ${recently}.`,
        channel === 'delivery' ? '/delivery' : '/attention'
      )
    )

  const faults = await db.fault.count({ where: { at: { gt: since } } })
  if (faults < SPIKE.failures) return spikes
  const cause = `There were at least ${faults} ${recently}.`
  return [...spikes, trouble('spike:faults', 'Many unexpected errors', cause, '/system/alerts')]
}

async function silentFeeds(): Promise<Trouble[]> {
  return (await feedStates()).flatMap(({ feed, failure, staleReason }) => {
    // A rejected login pauses the feed's schedule, so it is reported at once.
    if (!staleReason && !feed.lockedOut) return []
    const cause = [staleReason, failure].filter(Boolean).join(' ')
    return trouble(
      `feed:${feed.id}`,
      `The feed “${feed.name}” is not updating`,
      cause,
      feedPath(feed.id)
    )
  })
}

async function stalledWorker(): Promise<Trouble[]> {
  const { workers, due, oldestSeconds } = await queueState()
  if (workers > 0 && oldestSeconds <= STALLED_AFTER_SECONDS) return []
  const cause =
    workers === 0
      ? 'No worker is running, so no text, calendar event or post goes out.'
      : `${due} jobs are due, and the oldest has waited ${Math.round(oldestSeconds / 60)} minutes.`
  return [trouble('worker', 'The worker has stalled', cause, '/system')]
}

async function spentBudget(): Promise<Trouble[]> {
  const zone = await db.deliveryZone.findFirst()
  const { spend, budget } = await monthSpend(zone?.name ?? 'UTC')
  if (budget === null || spend <= budget) return []
  const cause = `This month's texts have cost about $${spend.toFixed(2)} of $${budget.toFixed(2)}. They are still being sent.`
  return [trouble('budget', 'Texting is over its monthly budget', cause, '/delivery')]
}

export async function currentTroubles(): Promise<Trouble[]> {
  const finders = [
    deadConnections,
    deadLetters,
    errorSpikes,
    silentFeeds,
    stalledWorker,
    spentBudget,
  ]
  return (await Promise.all(finders.map((find) => find()))).flat()
}
