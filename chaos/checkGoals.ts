// Compares what the API acknowledged, what the database holds and what the simulators received.
import { MINUTE, overlaps, SECOND } from 'api/src/lib/time'
import { NETWORKS } from 'api/src/providers/social/provider'

import type { Evidence, Rows } from './evidence'

export interface GoalResult {
  goal: string
  summary: string
  /** This is empty if the goal is met. */
  violations: string[]
}

const RESUME_WITHIN = 2 * MINUTE
const UNFINISHED = ['pending', 'held', 'sending', 'verifying']
const UNSUCCESSFUL = ['failed', 'dead', 'unknown']

function findDuplicates(keys: string[]): string[] {
  const seen = new Set<string>()
  return [...new Set(keys.filter((key) => seen.has(key) || !seen.add(key)))]
}

const toPostKey = ({ street, network }: { street: string; network: string }): string =>
  `${street} on ${network}`

const isReserved = ({ status }: Rows['showings'][number]): boolean =>
  status === 'confirmed' || status === 'requested'

/** Returns the IDs of the sends that reached a provider. Calendar writes are checked by event. */
function findPerformedSends({ rows, received }: Evidence): Set<string | null> {
  const posted = new Set(received.posts.map(toPostKey))
  return new Set([
    ...received.texts.map(({ id }) => id),
    ...received.emailIds,
    ...rows.sends
      .filter(({ channel, state }) => channel === 'chat' && state === 'done')
      .slice(0, received.alerts)
      .map(({ id }) => id),
    ...rows.posts.filter((post) => posted.has(toPostKey(post))).map(({ sendId }) => sendId),
  ])
}

function checkDoubleBookings({ acknowledged, rows, received }: Evidence): GoalResult {
  const reserved = rows.showings.filter(isReserved)
  const busy = received.events.filter(({ showingId }) => !showingId)
  const rejected = acknowledged.bookings.filter(({ ids }) => ids.length === 0)
  const violations = [
    ...reserved.flatMap((one, index) =>
      reserved
        .slice(index + 1)
        .filter((other) => other.agentId === one.agentId && overlaps(one, other))
        .map((other) => `${one.client} and ${other.client} overlap.`)
    ),
    ...reserved
      .filter(({ status }) => status === 'confirmed')
      .filter((one) => busy.some((event) => event.agentId === one.agentId && overlaps(one, event)))
      .map(({ client }) => `${client} is confirmed while the agent's calendar is busy.`),
    ...findDuplicates(rows.showings.map(({ client }) => client)).map(
      (who) => `${who} is booked twice.`
    ),
    ...rejected
      .filter(({ client }) => rows.showings.some((showing) => showing.client === client))
      .map(({ client }) => `${client} was rejected, but is booked.`),
  ]
  const summary = `${violations.length} among ${rows.showings.length} showings; ${rejected.length} requests rejected`
  return { goal: 'No double booking', summary, violations }
}

function checkDuplicates({ acknowledged, received }: Evidence): GoalResult {
  const { texts, events, posts, emailIds } = received
  const eventShowingIds = events.flatMap(({ showingId }) => showingId ?? [])
  // Only delivered texts count, because an undelivered one may be sent again.
  const arrived = texts.filter(({ status }) => status === 'delivered')
  const violations = [
    ...findDuplicates(texts.flatMap(({ id }) => id ?? [])).map(
      (id) => `Text ${id} was sent twice.`
    ),
    ...findDuplicates(arrived.map(({ to, body }) => `${to} got "${body}"`)).map(
      (who) => `${who} twice.`
    ),
    ...acknowledged.texts
      .filter(({ ids }) => new Set(ids).size > 1)
      .map(({ key }) => `The key "${key}" made two texts.`),
    ...findDuplicates(eventShowingIds).map((id) => `Showing ${id} has two events.`),
    ...findDuplicates(posts.map(toPostKey)).map((post) => `${post} was posted twice.`),
    ...findDuplicates(emailIds).map((id) => `Email ${id} was sent twice.`),
  ]
  const summary = `${violations.length} among ${texts.length} texts, ${eventShowingIds.length} events, ${posts.length} posts and ${emailIds.length} emails`
  return { goal: 'No duplicate text, event or post', summary, violations }
}

function findLostBookings({ acknowledged, rows, received }: Evidence): string[] {
  const failedWrites = rows.sends
    .filter(({ channel, state }) => channel === 'calendar' && UNSUCCESSFUL.includes(state))
    .filter(({ id }) => rows.attentionSubjects.includes(id))
    .map(({ subject }) => subject)
  return acknowledged.bookings.flatMap(({ client, ids, status, times }) => {
    if (ids.length === 0) return []
    const showing = rows.showings.find(({ id }) => id === ids[0])
    if (!showing) return `${client}'s showing is gone.`
    // A request may be declined only if the agent turned out to be busy.
    const isBusy = received.events.some(
      (event) => !event.showingId && event.agentId === showing.agentId && overlaps(event, showing)
    )
    const validStatuses = {
      confirmed: ['confirmed'],
      requested: [isBusy ? 'declined' : 'confirmed'],
      canceled: isBusy ? ['canceled', 'declined'] : ['canceled'],
    }[status]
    if (!validStatuses.includes(showing.status))
      return `${client} was ${status}, and is ${showing.status}.`
    if (!times.includes(showing.start)) return `${client}'s showing is at another time.`

    const subject = `showing:${showing.id}`
    if (!rows.sends.some((send) => send.subject === subject && send.channel === 'text')) {
      return `Nobody was notified of ${client}'s showing.`
    }
    const event = received.events.find(({ showingId }) => showingId === showing.id)
    const isEventCorrect = showing.status === 'confirmed' ? event?.start === showing.start : !event
    return isEventCorrect || failedWrites.includes(subject)
      ? []
      : `${client}'s event does not match the showing.`
  })
}

function checkLosses(evidence: Evidence): GoalResult {
  const { acknowledged, rows, received } = evidence
  const performed = findPerformedSends(evidence)
  const stateOf = new Map(rows.sends.map(({ id, state }) => [id, state]))
  const isAccountedFor = (id?: string | null): boolean =>
    Boolean(id) && ['done', ...UNSUCCESSFUL].includes(stateOf.get(id as string) ?? '')
  const statusOf = new Map(rows.messages.map(({ sid, status }) => [sid, status]))
  const expectedPosts = acknowledged.listings.flatMap((street) =>
    NETWORKS.map((network) => toPostKey({ street, network }))
  )
  const violations = [
    ...findLostBookings(evidence),
    ...acknowledged.texts
      .filter(({ ids }) => !isAccountedFor(ids[0]))
      .map(({ key }) => `The text "${key}" was neither sent nor given up.`),
    ...expectedPosts
      .filter((key) => !isAccountedFor(rows.posts.find((post) => toPostKey(post) === key)?.sendId))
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
        ({ id, sid, status }) =>
          id && statusOf.get(sid) !== status && !rows.attentionSubjects.includes(id)
      )
      .map(({ id, sid, status }) => `Text ${id} is ${status}, but stored as ${statusOf.get(sid)}.`),
  ]
  const accepted = acknowledged.bookings.filter(({ ids }) => ids.length > 0).length
  const summary = `${violations.length} of ${accepted} bookings, ${acknowledged.texts.length} texts out, ${received.inboundSids.length} texts in and ${expectedPosts.length} posts`
  return { goal: 'Nothing acknowledged and then lost', summary, violations }
}

const findUnfinishedSends = ({ sends }: Rows): Rows['sends'] =>
  sends.filter(({ state }) => UNFINISHED.includes(state))

function checkRecovery({ rows, stalls, crashes }: Evidence): GoalResult {
  const formatSeconds = (ms: number): string => `${Math.round(ms / SECOND)} s`
  const [worst] = [...stalls].sort((a, b) => b.ms - a.ms)
  const violations = [
    ...stalls
      .filter(({ ms }) => ms > RESUME_WITHIN)
      .map(({ work, ms }) => `For ${formatSeconds(ms)}, ${work} made no progress.`),
    ...findUnfinishedSends(rows).map(
      ({ id, channel, state }) => `The ${channel} ${id} is still ${state}.`
    ),
    ...crashes,
  ]
  const summary = worst ? `longest stall ${formatSeconds(worst.ms)} (${worst.work})` : 'no stall'
  return { goal: 'Work resumed within two minutes', summary, violations }
}

function checkUnknownOutcomes(evidence: Evidence): GoalResult {
  const { rows } = evidence
  const performed = findPerformedSends(evidence)
  const sendIds = new Set(rows.sends.map(({ id }) => id))
  // A reply that was returned in a webhook's response has no send.
  const unconfirmedReplies = rows.messages.filter(({ id, sid }) => !sid && !sendIds.has(id))
  const unknown = [...rows.sends.filter(({ state }) => state === 'unknown'), ...unconfirmedReplies]
  const isListed = ({ id }: { id: string }): boolean => rows.attentionSubjects.includes(id)
  // A later calendar write closes a failed one's item. `findLostBookings` checks the event.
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
  const violations = [
    ...[...unknown, ...failed]
      .filter((outcome) => !isListed(outcome))
      .map(({ id }) => `The outcome of ${id} is not listed.`),
    ...rows.sends
      .filter(({ id, state }) => ['failed', 'dead', 'dropped'].includes(state) && performed.has(id))
      .map(({ id, channel, state }) => `The ${channel} ${id} went out, but counts as ${state}.`),
  ]
  const formatShare = (outcomes: { id: string }[]): string =>
    `${outcomes.filter(isListed).length} of ${outcomes.length}`
  const summary = `${formatShare(unknown)} unknown and ${formatShare(failed)} failed are listed`
  return { goal: 'Every unknown outcome under "Needs attention"', summary, violations }
}

export const checkGoals = (evidence: Evidence): GoalResult[] =>
  [checkDoubleBookings, checkDuplicates, checkLosses, checkRecovery, checkUnknownOutcomes].map(
    (check) => check(evidence)
  )
