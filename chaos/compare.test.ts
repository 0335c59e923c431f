import { compare } from './compare'
import type { Evidence } from './evidence'

const NETWORKS = ['facebook', 'instagram', 'x', 'linkedin']
const street = '1001 Example Court'

/** One booking that won and one that lost, a text each way, an email, a listing, and an unknown text. */
const soundRun = (): Evidence => ({
  promises: {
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
    listed: ['t2'],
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

function missesAfter(change: (run: Evidence) => unknown) {
  const run = soundRun()
  change(run)
  return compare(run).map(({ misses }) => misses)
}

const addShowing = ({ rows }, changes) =>
  rows.showings.push({ ...rows.showings[0], id: 's2', ...changes })
const addText = ({ received: { texts } }, changes) => texts.push({ ...texts[0], ...changes })
const setState = ({ rows }, id, state) => (rows.sends.find((send) => send.id === id).state = state)

const FLAWS: [RegExp, (run: Evidence) => unknown][][] = [
  [
    [/Avery and Casey overlap/, (run) => addShowing(run, { client: 'Casey', start: 5, end: 11 })],
    [/calendar is busy/, ({ received }) => (received.events[1].start = 19)],
    [/Avery is booked twice/, (run) => addShowing(run, { status: 'canceled' })],
    [/Blake was refused/, (run) => addShowing(run, { client: 'Blake', start: 40, end: 50 })],
  ],
  [
    [/Text t1 was sent twice/, (run) => addText(run, { body: 'Other' })],
    [/got "Note" twice/, (run) => addText(run, { id: 't3' })],
    [/made two texts/, ({ promises }) => promises.texts[0].ids.push('t3')],
    [/two events/, ({ received }) => received.events.push(received.events[0])],
    [/on facebook was posted twice/, ({ received }) => received.posts.push(received.posts[0])],
    [/Email e1 was sent twice/, ({ received }) => received.emailIds.push('e1')],
  ],
  [
    [/showing is gone/, ({ rows }) => rows.showings.pop()],
    [/was confirmed, and is declined/, ({ rows }) => (rows.showings[0].status = 'declined')],
    [
      /was canceled, and is confirmed/,
      ({ promises }) => (promises.bookings[0].status = 'canceled'),
    ],
    [/at another time/, ({ promises }) => (promises.bookings[0].times = [50])],
    [/Nobody was told/, ({ rows }) => (rows.sends[1].subject = null)],
    [/event is not as it should be/, ({ received }) => received.events.shift()],
    [/event is not as it should be/, ({ received }) => (received.events[0].start = 5)],
    [
      /event is not as it should be/,
      ({ promises, rows }) => (promises.bookings[0].status = rows.showings[0].status = 'canceled'),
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
    [/For 121 s, a text send stood still/, ({ stalls }) => (stalls[0].ms += 1000)],
    [/calendar c1 is still held/, (run) => setState(run, 'c1', 'held')],
    [/ended by itself/, ({ crashes }) => crashes.push('A web process ended by itself.')],
  ],
  [
    [/t2 is not listed/, ({ rows }) => rows.listed.pop()],
    [/c1 is not listed/, (run) => setState(run, 'c1', 'dead')],
    [
      /r1 is not listed/,
      ({ rows }) => rows.messages.push({ id: 'r1', sid: null, status: 'queued' }),
    ],
    [/t1 went out, but counts as dropped/, (run) => setState(run, 't1', 'dropped')],
  ],
]

it('finds nothing wrong with a sound run', () => {
  expect(missesAfter(() => undefined)).toEqual([[], [], [], [], []])
})

it('lets a calendar write fail if a person is told', () => {
  const misses = missesAfter((run) => {
    run.received.events.shift()
    setState(run, 'c1', 'failed')
    run.rows.listed.push('c1')
  })
  expect(misses.flat()).toEqual([])
})

it('lets a calendar write fail if a later one put the event right', () => {
  const misses = missesAfter(({ rows: { sends } }) =>
    sends.push({ id: 'c0', channel: 'calendar', state: 'failed', subject: 'showing:s1' })
  )
  expect(misses.flat()).toEqual([])
})

describe.each(compare(soundRun()).map(({ goal }, nth) => ({ goal, nth })))('$goal', ({ nth }) => {
  it.each(FLAWS[nth])('is missed: %s', (miss, change) => {
    expect(missesAfter(change)[nth]).toEqual([expect.stringMatching(miss)])
  })
})
