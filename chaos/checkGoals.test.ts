import { checkGoals } from './checkGoals'
import type { Evidence } from './evidence'

const NETWORKS = ['facebook', 'instagram', 'x', 'linkedin']
const street = '1001 Example Court'

/** Has an accepted and a rejected booking, three texts, an email and a listing. */
const correctRun = (): Evidence => ({
  acknowledged: {
    bookings: [
      { client: 'Avery', ids: ['s1', 's1'], status: 'confirmed', times: [10] },
      { client: 'Blake', ids: [], status: 'requested', times: [10] },
    ],
    texts: [{ key: 'Note', ids: ['t1', 't1'] }],
    listings: [street],
  },
  rows: {
    showings: [
      { id: 's1', client: 'Avery', agentId: 'a', status: 'confirmed', start: 10, end: 20 },
    ],
    sends: [
      { id: 't1', channel: 'text', state: 'done', subject: null },
      { id: 't2', channel: 'text', state: 'unknown', subject: 'showing:s1' },
      { id: 'e1', channel: 'email', state: 'done', subject: null },
      { id: 'a1', channel: 'chat', state: 'done', subject: null },
      { id: 'c1', channel: 'calendar', state: 'done', subject: 'showing:s1' },
      ...NETWORKS.map((id) => ({ id, channel: 'post', state: 'done', subject: null })),
    ],
    messages: [
      { id: 't1', sid: 'SM1', status: 'delivered' },
      { id: 't2', sid: null, status: 'unknown' },
      { id: 'in', sid: 'SM2', status: 'received' },
    ],
    posts: NETWORKS.map((network) => ({ street, network, sendId: network })),
    attentionSubjects: ['t2'],
  },
  received: {
    texts: [{ id: 't1', sid: 'SM1', to: '+12015550100', body: 'Note', status: 'delivered' }],
    inboundSids: ['SM2'],
    emailIds: ['e1'],
    alerts: 1,
    events: [
      { agentId: 'a', showingId: 's1', start: 10, end: 20 },
      { agentId: 'a', showingId: null, start: 20, end: 30 },
    ],
    posts: NETWORKS.map((network) => ({ street, network })),
  },
  stalls: [{ work: 'a text send', ms: 120_000 }],
  crashes: [],
})

function violationsAfter(change: (run: Evidence) => unknown) {
  const run = correctRun()
  change(run)
  return checkGoals(run).map(({ violations }) => violations)
}

const addShowing = ({ rows }, changes) =>
  rows.showings.push({ ...rows.showings[0], id: 's2', ...changes })
const addText = ({ received: { texts } }, changes) => texts.push({ ...texts[0], ...changes })
const setState = ({ rows }, id, state) => (rows.sends.find((send) => send.id === id).state = state)

const VIOLATIONS_BY_GOAL: [RegExp, (run: Evidence) => unknown][][] = [
  [
    [/Avery and Casey overlap/, (run) => addShowing(run, { client: 'Casey', start: 5, end: 11 })],
    [/calendar is busy/, ({ received }) => (received.events[1].start = 19)],
    [/Avery is booked twice/, (run) => addShowing(run, { status: 'canceled' })],
    [/Blake was rejected/, (run) => addShowing(run, { client: 'Blake', start: 40, end: 50 })],
  ],
  [
    [/Text t1 was sent twice/, (run) => addText(run, { body: 'Other' })],
    [/got "Note" twice/, (run) => addText(run, { id: 't3' })],
    [/made two texts/, ({ acknowledged }) => acknowledged.texts[0].ids.push('t3')],
    [/two events/, ({ received }) => received.events.push(received.events[0])],
    [/on facebook was posted twice/, ({ received }) => received.posts.push(received.posts[0])],
    [/Email e1 was sent twice/, ({ received }) => received.emailIds.push('e1')],
  ],
  [
    [/showing is gone/, ({ rows }) => rows.showings.pop()],
    [/was confirmed, and is declined/, ({ rows }) => (rows.showings[0].status = 'declined')],
    [
      /was canceled, and is confirmed/,
      ({ acknowledged }) => (acknowledged.bookings[0].status = 'canceled'),
    ],
    [/at another time/, ({ acknowledged }) => (acknowledged.bookings[0].times = [50])],
    [/Nobody was notified/, ({ rows }) => (rows.sends[1].subject = null)],
    [/event does not match the showing/, ({ received }) => received.events.shift()],
    [/event does not match the showing/, ({ received }) => (received.events[0].start = 5)],
    [
      /event does not match the showing/,
      ({ acknowledged, rows }) =>
        (acknowledged.bookings[0].status = rows.showings[0].status = 'canceled'),
    ],
    [/"Note" was neither sent/, ({ rows }) => rows.sends.shift()],
    [/on linkedin was neither posted/, ({ rows }) => rows.sends.pop()],
    [/text t1 counts as sent/, ({ received }) => received.texts.pop()],
    [/post linkedin counts as sent/, ({ received }) => received.posts.pop()],
    [/email e1 counts as sent/, ({ received }) => received.emailIds.pop()],
    [/chat a1 counts as sent/, ({ received }) => (received.alerts = 0)],
    [/SM2 is not stored/, ({ rows }) => rows.messages.pop()],
    [/delivered, but stored as sent/, ({ rows }) => (rows.messages[0].status = 'sent')],
  ],
  [
    [/For 121 s, a text send made no progress/, ({ stalls }) => (stalls[0].ms += 1000)],
    [/calendar c1 is still held/, (run) => setState(run, 'c1', 'held')],
    [/crashed/, ({ crashes }) => crashes.push('A web process crashed.')],
  ],
  [
    [/t2 is not listed/, ({ rows }) => rows.attentionSubjects.pop()],
    [/c1 is not listed/, (run) => setState(run, 'c1', 'dead')],
    [
      /r1 is not listed/,
      ({ rows }) => rows.messages.push({ id: 'r1', sid: null, status: 'queued' }),
    ],
    [/t1 went out, but counts as dropped/, (run) => setState(run, 't1', 'dropped')],
  ],
]

it('reports no violation for a correct run', () => {
  expect(violationsAfter(() => undefined)).toEqual([[], [], [], [], []])
})

it('accepts a failed calendar write that has an attention item', () => {
  const violations = violationsAfter((run) => {
    run.received.events.shift()
    setState(run, 'c1', 'failed')
    run.rows.attentionSubjects.push('c1')
  })
  expect(violations.flat()).toEqual([])
})

it('accepts a failed calendar write if a later write corrected the event', () => {
  const violations = violationsAfter(({ rows: { sends } }) =>
    sends.push({ id: 'c0', channel: 'calendar', state: 'failed', subject: 'showing:s1' })
  )
  expect(violations.flat()).toEqual([])
})

describe.each(checkGoals(correctRun()).map(({ goal }, index) => ({ goal, index })))(
  '$goal',
  ({ index }) => {
    it.each(VIOLATIONS_BY_GOAL[index])('reports the violation %s', (violation, change) => {
      expect(violationsAfter(change)[index]).toEqual([expect.stringMatching(violation)])
    })
  }
)
