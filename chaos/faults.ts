// Plans which faults a run injects, and when. The plan depends only on the seed.
import { setTimeout as delay } from 'node:timers/promises'

import { db } from 'api/src/lib/db'
import { SECOND } from 'api/src/lib/time'
import { controlCalendar } from 'api/src/sandbox/calendars/controlCalendar'
import { mailBehavior } from 'api/src/sandbox/mail/mailbox'
import type { Fault } from 'api/src/sandbox/simulator/faults'
import { PUBLISH_PATHS } from 'api/src/sandbox/social/callNetworkSimulator'
import type { CallbackBehavior } from 'api/src/sandbox/twilio/state'

import { waitFor } from '../bin/lib/presence.mjs'

import type { Agent } from './brokerage'
import type { Cluster } from './cluster'
import type { Random } from './random'
import { injectFault, controlSimulator, type Simulator } from './simulators'

export interface PlannedFault {
  /** The share of the workload, from 0 to 1, after which the fault is injected. */
  at: number
  /** Only faults in our own processes have a label. The report counts them by it. */
  label?: string
  inject(): Promise<unknown>
}

type Failure = Omit<Fault, 'method' | 'path'>

const SERVER_FAILURES: Failure[] = [{ answer: 500 }, { answer: 'reset' }, { answer: 'hang' }]

const READ_FAILURES: Failure[] = [
  ...SERVER_FAILURES,
  { answer: 503, times: 2 },
  { answer: 429, headers: { 'retry-after': '2' } },
  { answer: 401 },
]

/** A write can also be rejected permanently, or succeed while its response is lost or garbled. */
const WRITE_FAILURES: Failure[] = [
  ...READ_FAILURES,
  { answer: 400 },
  ...[...SERVER_FAILURES, { answer: 200, body: 'Garbled' }].map((failure) => ({
    ...failure,
    afterAccepting: true,
  })),
]

type Target = [Simulator, Pick<Fault, 'method' | 'path'>, Failure[]]

const TARGETS: Target[] = [
  ['twilio', { method: 'POST' }, WRITE_FAILURES],
  ['twilio', { method: 'POST' }, WRITE_FAILURES],
  ['twilio', { method: 'GET' }, READ_FAILURES],
  ...(['google', 'microsoft'] as const).flatMap((calendar): Target[] => [
    [calendar, { method: 'POST', path: '/events' }, WRITE_FAILURES],
    [calendar, { method: 'PATCH' }, WRITE_FAILURES],
    [calendar, { method: 'DELETE' }, WRITE_FAILURES],
    [calendar, { method: 'GET' }, READ_FAILURES],
  ]),
  ['google', { method: 'GET', path: 'syncToken' }, [{ answer: 410 }]],
  ['microsoft', { method: 'GET', path: '/delta' }, [{ answer: 410 }]],
  ['meta', { method: 'POST', path: PUBLISH_PATHS.facebook }, WRITE_FAILURES],
  ['meta', { method: 'POST', path: PUBLISH_PATHS.instagram }, WRITE_FAILURES],
  ['x', { method: 'POST', path: PUBLISH_PATHS.x }, WRITE_FAILURES],
  ['linkedin', { method: 'POST', path: PUBLISH_PATHS.linkedin }, WRITE_FAILURES],
  ['meta', { method: 'POST', path: '/photos' }, READ_FAILURES],
  ['meta', { method: 'GET' }, READ_FAILURES],
  ['x', { path: '/media/' }, READ_FAILURES],
  ['linkedin', { path: '/images' }, READ_FAILURES],
  ['mls', { method: 'GET' }, READ_FAILURES],
]

const CALLBACK_FAULTS: CallbackBehavior[] = [
  { dropEvery: 3 },
  { repeat: true },
  { reverse: true },
  { beforeResponse: true },
  { dropEvery: 1 },
]

const OUTAGE_DURATION = 6 * SECOND

/** Turns on a fault that lasts until it is turned off, and turns it off a few seconds later. */
const injectBriefly =
  (begin: () => Promise<unknown>, end: () => Promise<unknown>) => (): Promise<unknown> =>
    begin()
      .then(() => delay(OUTAGE_DURATION))
      .then(end)

function listOutages(agents: Agent[]): PlannedFault['inject'][] {
  const callbacks = (behavior: CallbackBehavior) => () =>
    controlSimulator('twilio', 'callbacks', behavior)
  const mail = (behavior: string) => () => controlSimulator('mail', 'behavior', { behavior })
  return [
    ...CALLBACK_FAULTS.map((behavior) => injectBriefly(callbacks(behavior), callbacks({}))),
    ...mailBehavior.options
      .filter((behavior) => behavior !== 'working')
      .map((behavior) => injectBriefly(mail(behavior), mail('working'))),
    ...agents.flatMap(({ service, calendarId, user: { email: account } }) => {
      const outage = (failing: boolean) => () =>
        controlCalendar(service, 'setFailing', { account, failing })
      return [
        injectBriefly(outage(true), outage(false)),
        () => controlCalendar(service, 'revokeAccess', { account }),
        () => controlCalendar(service, 'loseNotifications', { calendarId }),
      ]
    }),
    ...(['meta', 'x', 'linkedin'] as const).map(
      (network) => () => controlSimulator(network, 'revoke', {})
    ),
  ]
}

/** Makes Twilio accept two texts without responding, which is the worst moment for a crash. */
async function waitForSendsInFlight(): Promise<void> {
  await injectFault('twilio', { method: 'POST', answer: 'hang', afterAccepting: true, times: 2 })
  const countSending = (): Promise<number> => db.send.count({ where: { state: 'sending' } })
  await waitFor(async () => (await countSending().catch(() => 0)) >= 2, 5 * SECOND)
}

function listProcessFaults(
  cluster: Cluster,
  random: Random,
  short: boolean
): Omit<PlannedFault, 'at'>[] {
  const kill = (role: 'web' | 'worker', index: number): Omit<PlannedFault, 'at'> => ({
    label: `${role} killed`,
    inject: () =>
      cluster.signal(role, index, 'SIGKILL', role === 'web' ? undefined : waitForSendsInFlight),
  })
  const stopPostgres = (
    label: string,
    signal: NodeJS.Signals,
    seconds: number
  ): Omit<PlannedFault, 'at'> => ({
    label,
    inject: () =>
      waitForSendsInFlight().then(() => cluster.restartPostgres(signal, seconds * SECOND)),
  })
  const basic = [
    kill('worker', 0),
    kill('worker', 1),
    kill('web', random.below(2)),
    stopPostgres('PostgreSQL killed', 'SIGKILL', 1),
  ]
  if (short) return random.shuffle(basic)
  return random.shuffle([
    ...basic,
    ...[0, 1, 0, 1].map((index) => kill('worker', index)),
    kill('web', random.below(2)),
    stopPostgres('PostgreSQL restarted', 'SIGINT', 15),
    ...(['web', 'worker'] as const).map((role) => ({
      label: `${role} stopped`,
      inject: () => cluster.signal(role, 0, 'SIGTERM'),
    })),
  ])
}

/** A full run injects every failure at every target. A short run injects one at each, earlier. */
export function planFaults(
  cluster: Cluster,
  agents: Agent[],
  random: Random,
  short: boolean
): PlannedFault[] {
  const lastAt = short ? 0.5 : 0.85
  const atRandom = (inject: PlannedFault['inject']): PlannedFault => ({
    at: (random.below(1000) / 1000) * lastAt,
    inject,
  })
  const requestFaults = TARGETS.flatMap(([simulator, request, failures]) =>
    (short ? [random.pick(failures)] : failures).map(
      (failure) => () => injectFault(simulator, { ...request, ...failure })
    )
  )
  // A short run leaves photos alone, because a failed download is retried only after two minutes.
  const photos = short ? [] : [{ at: 0, inject: () => injectFault('photos', { answer: 503 }) }]
  const processFaults = listProcessFaults(cluster, random, short).map((fault, index, all) => ({
    ...fault,
    at: ((index + 1) / all.length) * lastAt,
  }))
  return [
    ...photos,
    ...[...requestFaults, ...listOutages(agents)].map(atRandom),
    ...processFaults,
  ].sort((a, b) => a.at - b.at)
}
