import type { Message, SendState, Showing } from '@prisma/client'

import { labelCalendarSends } from 'src/domain/calendars'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

import { toShowingSubject, toTourSubject } from './links'
import { loadAgentPhone } from './notices/notify'

interface ShowingTimelineEntry {
  id: string
  kind: 'change' | 'calendar' | 'text'
  at: Date
  title: string
  status?: string
  body?: string
  reason?: string | null
  messageId?: string
}

const STATUS_BY_SEND_STATE: Partial<Record<SendState, string>> = {
  sending: 'pending',
  verifying: 'pending',
  dead: 'failed',
}

const LABEL_BY_PURPOSE: Partial<Record<Message['purpose'], string>> = {
  reminder: 'Reminder',
  follow_up: 'Follow-up',
}

export async function loadShowingTimeline(showing: Showing): Promise<ShowingTimelineEntry[]> {
  const subjects = [
    toShowingSubject(showing.id),
    ...(showing.tourId ? [toTourSubject(showing.tourId)] : []),
  ]
  const where = { subject: { in: subjects } }
  const [history, sends, messages, agent] = await Promise.all([
    db.showingEntry.findMany({ where: { showingId: showing.id }, orderBy: { id: 'asc' } }),
    db.send.findMany({ where }),
    db.message.findMany({ where }),
    loadAgentPhone(db, showing.agentId),
  ])
  const writes = await labelCalendarSends(db, sends)

  function recipient({ to, purpose }: Message): string {
    if (purpose !== 'notice') return showing.clientName
    if (to === agent) return 'the agent'
    return to === showing.approverPhone ? 'the seller' : formatPhone(to)
  }

  const entries: ShowingTimelineEntry[] = [
    ...history.map(({ id, at, text }) => ({
      id: `${id}`,
      kind: 'change' as const,
      at,
      title: text,
    })),
    ...sends.flatMap(({ id, state, reason, calledAt, createdAt }) => {
      const title = writes.get(id)
      const status = STATUS_BY_SEND_STATE[state] ?? state
      const at = calledAt ?? createdAt
      return title ? [{ id, kind: 'calendar' as const, at, title, status, reason }] : []
    }),
    ...messages.map((message) => ({
      id: message.id,
      messageId: message.id,
      kind: 'text' as const,
      // A canceled text is listed when it was canceled, not when it was due.
      at: message.status === 'canceled' ? message.updatedAt : message.at,
      title: `${LABEL_BY_PURPOSE[message.purpose] ?? 'Text'} to ${recipient(message)}`,
      status: message.status,
      body: decrypt(message.body),
      reason: message.reason,
    })),
  ]
  return entries.sort((a, b) => +a.at - +b.at)
}
