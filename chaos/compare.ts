// Holds promises, rows and what the simulators received against each other. Pure.
import { MINUTE, overlaps, SECOND } from 'api/src/lib/time'
import { NETWORKS } from 'api/src/providers/social/provider'

import type { Evidence, Rows } from './evidence'

export interface Verdict {
  goal: string
  figure: string
  /** Empty when the goal is met. */
  misses: string[]
}

const RESUME_WITHIN = 2 * MINUTE
const UNFINISHED = ['pending', 'held', 'sending', 'verifying']
const ENDED_BADLY = ['failed', 'dead', 'unknown']

/** The keys that occur more than once. */
function repeated(keys: string[]): string[] {
  const seen = new Set<string>()
  return [...new Set(keys.filter((key) => seen.has(key) || !seen.add(key)))]
}

const postKey = ({ street, network }: { street: string; network: string }): string =>
  `${street} on ${network}`

const holdsSlot = ({ status }: Rows['showings'][number]): boolean =>
  status === 'confirmed' || status === 'requested'

/** The ids of the sends that had their effect. Calendar writes are judged by the events instead. */
function performedSends({ rows, received }: Evidence): Set<string | null> {
  const posted = new Set(received.posts.map(postKey))
  return new Set([
    ...received.texts.map(({ id }) => id),
    ...received.emailIds,
    ...rows.sends
      .filter(({ channel, state }) => channel === 'chat' && state === 'done')
      .slice(0, received.alerts)
      .map(({ id }) => id),
    ...rows.posts.filter((post) => posted.has(postKey(post))).map(({ sendId }) => sendId),
  ])
}

function doubleBookings({ promises, rows, received }: Evidence): Verdict {
  const held = rows.showings.filter(holdsSlot)
  const busy = received.events.filter(({ showingId }) => !showingId)
  const refused = promises.bookings.filter(({ ids }) => ids.length === 0)
  const misses = [
    ...held.flatMap((one, nth) =>
      held
        .slice(nth + 1)
        .filter((other) => other.agentId === one.agentId && overlaps(one, other))
        .map((other) => `${one.client} and ${other.client} overlap.`)
    ),
    ...held
      .filter(({ status }) => status === 'confirmed')
      .filter((one) => busy.some((event) => event.agentId === one.agentId && overlaps(one, event)))
      .map(({ client }) => `${client} is confirmed while the agent's calendar is busy.`),
    ...repeated(rows.showings.map(({ client }) => client)).map((who) => `${who} is booked twice.`),
    ...refused
      .filter(({ client }) => rows.showings.some((showing) => showing.client === client))
      .map(({ client }) => `${client} was refused, yet is booked.`),
  ]
  const figure = `${misses.length} among ${rows.showings.length} showings; ${refused.length} requests refused`
  return { goal: 'No double booking', figure, misses }
}

function duplicates({ promises, received }: Evidence): Verdict {
  const { texts, events, posts, emailIds } = received
  const ours = events.flatMap(({ showingId }) => showingId ?? [])
  // A text that did not arrive may rightly be followed by the same words.
  const arrived = texts.filter(({ status }) => status === 'delivered')
  const misses = [
    ...repeated(texts.flatMap(({ id }) => id ?? [])).map((id) => `Text ${id} was sent twice.`),
    ...repeated(arrived.map(({ to, body }) => `${to} got "${body}"`)).map((who) => `${who} twice.`),
    ...promises.texts
      .filter(({ ids }) => new Set(ids).size > 1)
      .map(({ key }) => `The key "${key}" made two texts.`),
    ...repeated(ours).map((id) => `Showing ${id} has two events.`),
    ...repeated(posts.map(postKey)).map((post) => `${post} was posted twice.`),
    ...repeated(emailIds).map((id) => `Email ${id} was sent twice.`),
  ]
  const figure = `${misses.length} among ${texts.length} texts, ${ours.length} events, ${posts.length} posts and ${emailIds.length} emails`
  return { goal: 'No duplicate text, event or post', figure, misses }
}

function lostBookings({ promises, rows, received }: Evidence): string[] {
  const failedWrites = rows.sends
    .filter(({ channel, state }) => channel === 'calendar' && ENDED_BADLY.includes(state))
    .filter(({ id }) => rows.listed.includes(id))
    .map(({ subject }) => subject)
  return promises.bookings.flatMap(({ client, ids, status, times }) => {
    if (ids.length === 0) return []
    const showing = rows.showings.find(({ id }) => id === ids[0])
    if (!showing) return `${client}'s showing is gone.`
    // A request is rightly declined only if the agent turned out to be busy.
    const isBusy = received.events.some(
      (event) => !event.showingId && event.agentId === showing.agentId && overlaps(event, showing)
    )
    const fitting = {
      confirmed: ['confirmed'],
      requested: [isBusy ? 'declined' : 'confirmed'],
      canceled: isBusy ? ['canceled', 'declined'] : ['canceled'],
    }[status]
    if (!fitting.includes(showing.status))
      return `${client} was ${status}, and is ${showing.status}.`
    if (!times.includes(showing.start)) return `${client}'s showing is at another time.`

    const subject = `showing:${showing.id}`
    if (!rows.sends.some((send) => send.subject === subject && send.channel === 'text')) {
      return `Nobody was told of ${client}'s showing.`
    }
    const event = received.events.find(({ showingId }) => showingId === showing.id)
    const isInOrder = showing.status === 'confirmed' ? event?.start === showing.start : !event
    return isInOrder || failedWrites.includes(subject)
      ? []
      : `${client}'s event is not as it should be.`
  })
}

function losses(evidence: Evidence): Verdict {
  const { promises, rows, received } = evidence
  const performed = performedSends(evidence)
  const stateOf = new Map(rows.sends.map(({ id, state }) => [id, state]))
  const isAccountedFor = (id?: string | null): boolean =>
    Boolean(id) && ['done', ...ENDED_BADLY].includes(stateOf.get(id as string) ?? '')
  const statusOf = new Map(rows.messages.map(({ sid, status }) => [sid, status]))
  const wanted = promises.listings.flatMap((street) =>
    NETWORKS.map((network) => postKey({ street, network }))
  )
  const misses = [
    ...lostBookings(evidence),
    ...promises.texts
      .filter(({ ids }) => !isAccountedFor(ids[0]))
      .map(({ key }) => `The text "${key}" was neither sent nor given up.`),
    ...wanted
      .filter((key) => !isAccountedFor(rows.posts.find((post) => postKey(post) === key)?.sendId))
      .map((key) => `${key} was neither posted nor given up.`),
    ...rows.sends
      .filter(
        ({ id, channel, state }) => channel !== 'calendar' && state === 'done' && !performed.has(id)
      )
      .map(({ id, channel }) => `The ${channel} ${id} counts as sent, but never arrived.`),
    ...received.inboundSids
      .filter((sid) => !statusOf.has(sid))
      .map((sid) => `The inbound text ${sid} is not stored.`),
    ...received.texts
      .filter(
        ({ id, sid, status }) => id && statusOf.get(sid) !== status && !rows.listed.includes(id)
      )
      .map(({ id, sid, status }) => `Text ${id} is ${status}, but stored as ${statusOf.get(sid)}.`),
  ]
  const accepted = promises.bookings.filter(({ ids }) => ids.length > 0).length
  const figure = `${misses.length} of ${accepted} bookings, ${promises.texts.length} texts out, ${received.inboundSids.length} texts in and ${wanted.length} posts`
  return { goal: 'Nothing acknowledged and then lost', figure, misses }
}

const unfinishedSends = ({ sends }: Rows): Rows['sends'] =>
  sends.filter(({ state }) => UNFINISHED.includes(state))

function resumption({ rows, stalls, crashes }: Evidence): Verdict {
  const seconds = (ms: number): string => `${Math.round(ms / SECOND)} s`
  const [worst] = [...stalls].sort((a, b) => b.ms - a.ms)
  const misses = [
    ...stalls
      .filter(({ ms }) => ms > RESUME_WITHIN)
      .map(({ work, ms }) => `For ${seconds(ms)}, ${work} stood still.`),
    ...unfinishedSends(rows).map(
      ({ id, channel, state }) => `The ${channel} ${id} is still ${state}.`
    ),
    ...crashes,
  ]
  const figure = worst ? `longest standstill ${seconds(worst.ms)} (${worst.work})` : 'no standstill'
  return { goal: 'Work resumed within two minutes', figure, misses }
}

function unlistedOutcomes(evidence: Evidence): Verdict {
  const { rows } = evidence
  const performed = performedSends(evidence)
  const sendIds = new Set(rows.sends.map(({ id }) => id))
  // A reply that went back in a webhook's answer has no send.
  const unconfirmedReplies = rows.messages.filter(({ id, sid }) => !sid && !sendIds.has(id))
  const unknown = [...rows.sends.filter(({ state }) => state === 'unknown'), ...unconfirmedReplies]
  const isListed = ({ id }: { id: string }): boolean => rows.listed.includes(id)
  // A later calendar write closes a failed one's item. `lostBookings` checks that it did the job.
  const written = rows.sends.filter(
    ({ channel, state }) => channel === 'calendar' && state === 'done'
  )
  const isReplaced = (send: Rows['sends'][number]): boolean =>
    send.channel === 'calendar' &&
    !isListed(send) &&
    written.some(({ subject }) => subject === send.subject)
  const failed = rows.sends.filter(
    (send) => ['failed', 'dead'].includes(send.state) && !isReplaced(send)
  )
  const misses = [
    ...[...unknown, ...failed]
      .filter((outcome) => !isListed(outcome))
      .map(({ id }) => `The outcome of ${id} is not listed.`),
    ...rows.sends
      .filter(({ id, state }) => ['failed', 'dead', 'dropped'].includes(state) && performed.has(id))
      .map(({ id, channel, state }) => `The ${channel} ${id} went out, but counts as ${state}.`),
  ]
  const share = (outcomes: { id: string }[]): string =>
    `${outcomes.filter(isListed).length} of ${outcomes.length}`
  const figure = `${share(unknown)} unknown and ${share(failed)} failed are listed`
  return { goal: 'Every unknown outcome under "Needs attention"', figure, misses }
}

export const compare = (evidence: Evidence): Verdict[] =>
  [doubleBookings, duplicates, losses, resumption, unlistedOutcomes].map((goal) => goal(evidence))
