import type { Message, MessageEvent, SendAttempt } from '@prisma/client'

import { db } from 'src/lib/db'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'

interface MessageHistoryEntry {
  at: Date
  /** Is a message status, or "attempt" for a call to Twilio that did not succeed. */
  status: string
  detail: string | null
}

const ATTEMPT_EXPLANATIONS: Record<string, string> = {
  retry: 'It was not sent, so it is safe to try again.',
  ambiguous: 'It may have gone out, so it is not sent again.',
  reconnect: 'It is kept until sending resumes.',
  unsure: "Not found in Twilio's records.",
}

const toEventEntry = ({ at, status, errorCode }: MessageEvent): MessageHistoryEntry => ({
  at,
  status,
  detail: errorCode ? `${describeTwilioError(errorCode)} (${errorCode})` : null,
})

const toAttemptEntry = ({ at, outcome, detail }: SendAttempt): MessageHistoryEntry => ({
  at,
  status: outcome === 'terminal' ? 'failed' : 'attempt',
  detail: [detail, ATTEMPT_EXPLANATIONS[outcome]].filter(Boolean).join(' '),
})

/** Returns a message's history in the order it became known, including superseded statuses. */
export async function loadMessageHistory(message: Message): Promise<MessageHistoryEntry[]> {
  const { id, purpose, status, reason, createdAt, updatedAt } = message
  if (purpose === 'inbound') return [{ at: message.at, status, detail: reason }]
  const events = await db.messageEvent.findMany({ where: { messageId: id } })
  const attempts = await db.sendAttempt.findMany({
    where: { sendId: id, outcome: { not: 'performed' } },
  })
  const entries = [
    { at: createdAt, status: 'pending', detail: null },
    ...attempts.map(toAttemptEntry),
    ...events.map(toEventEntry),
  ].sort((a, b) => +a.at - +b.at)
  const hasCurrentStatus = entries.some((entry) => entry.status === status)
  const current = { at: message.deliveredAt ?? updatedAt, status, detail: reason }
  return hasCurrentStatus ? entries : [...entries, current]
}
