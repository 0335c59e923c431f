// What goes wrong in a run, and after which share of the workload. It depends on the seed alone.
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
import { arm, ask, type Simulator } from './simulators'

export interface Mishap {
  /** From 0 to 1. */
  at: number
  /** Set for those that befall our own processes, which the report counts. */
  label?: string
  happen(): Promise<unknown>
}

type Failure = Omit<Fault, 'method' | 'path'>

const UNANSWERED: Failure[] = [{ answer: 500 }, { answer: 'reset' }, { answer: 'hang' }]

const REFUSALS: Failure[] = [
  ...UNANSWERED,
  { answer: 503, times: 2 },
  { answer: 429, headers: { 'retry-after': '2' } },
  { answer: 401 },
]

/** A write can also be rejected for good, or be done while its answer is lost or garbled. */
const WRITE_FAILURES: Failure[] = [
  ...REFUSALS,
  { answer: 400 },
  ...[...UNANSWERED, { answer: 200, body: 'Garbled' }].map((failure) => ({
    ...failure,
    afterAccepting: true,
  })),
]

type Target = [Simulator, Pick<Fault, 'method' | 'path'>, Failure[]]

const TARGETS: Target[] = [
  ['twilio', { method: 'POST' }, WRITE_FAILURES],
  ['twilio', { method: 'POST' }, WRITE_FAILURES],
  ['twilio', { method: 'GET' }, REFUSALS],
  ...(['google', 'microsoft'] as const).flatMap((calendar): Target[] => [
    [calendar, { method: 'POST', path: '/events' }, WRITE_FAILURES],
    [calendar, { method: 'PATCH' }, WRITE_FAILURES],
    [calendar, { method: 'DELETE' }, WRITE_FAILURES],
    [calendar, { method: 'GET' }, REFUSALS],
  ]),
  ['google', { method: 'GET', path: 'syncToken' }, [{ answer: 410 }]],
  ['microsoft', { method: 'GET', path: '/delta' }, [{ answer: 410 }]],
  ['meta', { method: 'POST', path: PUBLISH_PATHS.facebook }, WRITE_FAILURES],
  ['meta', { method: 'POST', path: PUBLISH_PATHS.instagram }, WRITE_FAILURES],
  ['x', { method: 'POST', path: PUBLISH_PATHS.x }, WRITE_FAILURES],
  ['linkedin', { method: 'POST', path: PUBLISH_PATHS.linkedin }, WRITE_FAILURES],
  ['meta', { method: 'POST', path: '/photos' }, REFUSALS],
  ['meta', { method: 'GET' }, REFUSALS],
  ['x', { path: '/media/' }, REFUSALS],
  ['linkedin', { path: '/images' }, REFUSALS],
  ['mls', { method: 'GET' }, REFUSALS],
]

const CALLBACK_HABITS: CallbackBehavior[] = [
  { dropEvery: 3 },
  { repeat: true },
  { reverse: true },
  { beforeResponse: true },
  { dropEvery: 1 },
]

const SPELL = 6 * SECOND

/** For faults that last until they are called off. */
const spell =
  (begin: () => Promise<unknown>, end: () => Promise<unknown>) => (): Promise<unknown> =>
    begin()
      .then(() => delay(SPELL))
      .then(end)

function controls(agents: Agent[]): Mishap['happen'][] {
  const callbacks = (habits: CallbackBehavior) => () => ask('twilio', 'callbacks', habits)
  const mail = (behavior: string) => () => ask('mail', 'behavior', { behavior })
  return [
    ...CALLBACK_HABITS.map((habits) => spell(callbacks(habits), callbacks({}))),
    ...mailBehavior.options
      .filter((behavior) => behavior !== 'working')
      .map((behavior) => spell(mail(behavior), mail('working'))),
    ...agents.flatMap(({ service, calendarId, user: { email: account } }) => {
      const outage = (failing: boolean) => () =>
        controlCalendar(service, 'setFailing', { account, failing })
      return [
        spell(outage(true), outage(false)),
        () => controlCalendar(service, 'revokeAccess', { account }),
        () => controlCalendar(service, 'loseNotifications', { calendarId }),
      ]
    }),
    ...(['meta', 'x', 'linkedin'] as const).map((network) => () => ask(network, 'revoke', {})),
  ]
}

/** Keeps a few calls open after Twilio has taken them, which is the worst moment to die. */
async function callsInFlight(): Promise<void> {
  await arm('twilio', { method: 'POST', answer: 'hang', afterAccepting: true, times: 2 })
  const sending = (): Promise<number> => db.send.count({ where: { state: 'sending' } })
  await waitFor(async () => (await sending().catch(() => 0)) >= 2, 5 * SECOND)
}

function blows(cluster: Cluster, random: Random, short: boolean): Omit<Mishap, 'at'>[] {
  const kill = (role: 'web' | 'worker', nth: number): Omit<Mishap, 'at'> => ({
    label: `${role} killed`,
    happen: () => cluster.signal(role, nth, 'SIGKILL', role === 'web' ? undefined : callsInFlight),
  })
  const postgres = (
    label: string,
    signal: NodeJS.Signals,
    seconds: number
  ): Omit<Mishap, 'at'> => ({
    label,
    happen: () => callsInFlight().then(() => cluster.restartPostgres(signal, seconds * SECOND)),
  })
  const some = [
    kill('worker', 0),
    kill('worker', 1),
    kill('web', random.below(2)),
    postgres('PostgreSQL killed', 'SIGKILL', 1),
  ]
  if (short) return random.shuffled(some)
  return random.shuffled([
    ...some,
    ...[0, 1, 0, 1].map((nth) => kill('worker', nth)),
    kill('web', random.below(2)),
    postgres('PostgreSQL restarted', 'SIGINT', 15),
    ...(['web', 'worker'] as const).map((role) => ({
      label: `${role} stopped`,
      happen: () => cluster.signal(role, 0, 'SIGTERM'),
    })),
  ])
}

/** A full run has every failure at every target; a short one has one at each, and ends them sooner. */
export function planMishaps(
  cluster: Cluster,
  agents: Agent[],
  random: Random,
  short: boolean
): Mishap[] {
  const span = short ? 0.5 : 0.85
  const sometime = (happen: Mishap['happen']): Mishap => ({
    at: (random.below(1000) / 1000) * span,
    happen,
  })
  const faults = TARGETS.flatMap(([simulator, request, failures]) =>
    (short ? [random.pick(failures)] : failures).map(
      (failure) => () => arm(simulator, { ...request, ...failure })
    )
  )
  // A photo is tried again after two minutes, which a short run does not have, and then after 15.
  const photos = short ? [] : [{ at: 0, happen: () => arm('photos', { answer: 503 }) }]
  const spread = blows(cluster, random, short).map((blow, nth, all) => ({
    ...blow,
    at: ((nth + 1) / all.length) * span,
  }))
  return [...photos, ...[...faults, ...controls(agents)].map(sometime), ...spread].sort(
    (a, b) => a.at - b.at
  )
}
