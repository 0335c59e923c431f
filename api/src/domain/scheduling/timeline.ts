import type { Message, SendState, Showing } from '@prisma/client'

import { labelCalendarSends } from 'src/domain/calendars/writes'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

import { subjectOf, tourSubject } from './links'
import { agentPhone } from './notify'

export interface TimelineEntry {
  id: string
  kind: 'change' | 'calendar' | 'text'
  at: Date
  title: string
  status?: string
  body?: string
  reason?: string | null
  messageId?: string
}

const PLAIN_STATE: Partial<Record<SendState, string>> = {
  sending: 'pending',
  verifying: 'pending',
  dead: 'failed',
}

const TEXT_NAMES: Partial<Record<Message['purpose'], string>> = {
  reminder: 'Reminder',
  follow_up: 'Follow-up',
}

export async function timelineOf(showing: Showing): Promise<TimelineEntry[]> {
  const subjects = [subjectOf(showing.id), ...(showing.tourId ? [tourSubject(showing.tourId)] : [])]
  const where = { subject: { in: subjects } }
  const [history, sends, messages, agent] = await Promise.all([
    db.showingEntry.findMany({ where: { showingId: showing.id }, orderBy: { id: 'asc' } }),
    db.send.findMany({ where }),
    db.message.findMany({ where }),
    agentPhone(db, showing.agentId),
  ])
  const writes = await labelCalendarSends(db, sends)

  function recipient({ to, purpose }: Message): string {
    if (purpose !== 'notice') return showing.clientName
    if (to === agent) return 'the agent'
    return to === showing.approverPhone ? 'the seller' : formatPhone(to)
  }

  const entries: TimelineEntry[] = [
    ...history.map(({ id, at, text }) => ({
      id: `${id}`,
      kind: 'change' as const,
      at,
      title: text,
    })),
    ...sends.flatMap(({ id, state, reason, calledAt, createdAt }) => {
      const title = writes.get(id)
      const status = PLAIN_STATE[state] ?? state
      const at = calledAt ?? createdAt
      return title ? [{ id, kind: 'calendar' as const, at, title, status, reason }] : []
    }),
    ...messages.map((message) => ({
      id: message.id,
      messageId: message.id,
      kind: 'text' as const,
      // A canceled text is listed when it was canceled, not when it was due.
      at: message.status === 'canceled' ? message.updatedAt : message.at,
      title: `${TEXT_NAMES[message.purpose] ?? 'Text'} to ${recipient(message)}`,
      status: message.status,
      body: decrypt(message.body),
      reason: message.reason,
    })),
  ]
  return entries.sort((a, b) => +a.at - +b.at)
}
