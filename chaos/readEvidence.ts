import { db } from 'api/src/lib/db'
import { DAY } from 'api/src/lib/time'
import { controlCalendar } from 'api/src/sandbox/calendars/controlCalendar'
import type { Mailbox } from 'api/src/sandbox/mail/mailbox'
import type { SimulatedPost } from 'api/src/sandbox/social/network'
import type { TwilioState } from 'api/src/sandbox/twilio/state'

import type { Agent } from './brokerage'
import type { Received, Rows } from './evidence'
import { controlSimulator } from './simulators'

const findStreet = (text: string): string => /\d+ Example Court/.exec(text)?.[0] ?? text

export async function readRows(): Promise<Rows> {
  const [showings, sends, messages, posts, items] = await db.$transaction(
    [
      db.showing.findMany(),
      db.send.findMany({ select: { id: true, channel: true, state: true, subject: true } }),
      db.message.findMany({ select: { id: true, sid: true, status: true } }),
      db.post.findMany({ include: { account: true } }),
      db.attentionItem.findMany({ where: { resolvedAt: null } }),
    ],
    { isolationLevel: 'RepeatableRead' }
  )
  return {
    showings: showings.map(({ id, clientName: client, agentId, status, startsAt, endsAt }) => ({
      ...{ id, client, agentId, status },
      start: +startsAt,
      end: +endsAt,
    })),
    sends,
    messages,
    posts: posts.map(({ text, account: { network }, sendId }) => ({
      street: findStreet(text),
      network,
      sendId,
    })),
    attentionSubjects: items.flatMap(({ subjectId }) => subjectId ?? []),
  }
}

async function readEvents({ service, calendarId, user }: Agent): Promise<Received['events']> {
  const [from, to] = [0, 100 * DAY].map((ahead) => new Date(Date.now() + ahead).toISOString())
  const events = await controlCalendar(service, 'listEvents', { calendarId, from, to })
  return events.map(({ description, startsAt, endsAt }) => ({
    agentId: user.id,
    showingId: /\/showings\/([\w-]+)/.exec(description ?? '')?.[1] ?? null,
    start: Date.parse(startsAt),
    end: Date.parse(endsAt),
  }))
}

export async function readSimulators(agents: Agent[]): Promise<Received> {
  const { messages } = await controlSimulator<TwilioState>('twilio', 'state')
  const { mail } = await controlSimulator<Mailbox>('mail', 'state')
  const alerts = await controlSimulator<{ posts: string[] }>('alerts', 'state')
  const posts = await Promise.all(
    (['meta', 'x', 'linkedin'] as const).map((network) =>
      controlSimulator<SimulatedPost[]>(network, 'posts')
    )
  )
  return {
    texts: messages
      .filter(({ direction }) => direction !== 'inbound')
      .map(({ statusCallback, sid, to, body, status }) => ({
        id: statusCallback && new URL(statusCallback).searchParams.get('id'),
        ...{ sid, to, body, status },
      })),
    inboundSids: messages.flatMap(({ direction, sid }) => (direction === 'inbound' ? sid : [])),
    emailIds: mail.map(({ sendId }) => sendId),
    alerts: alerts.posts.length,
    events: (await Promise.all(agents.map(readEvents))).flat(),
    posts: posts.flat().map(({ text, network }) => ({ street: findStreet(text), network })),
  }
}
