/** Twilio's statuses of an outbound message. A later one replaces an earlier one, never the reverse. */
export const TWILIO_STATUS_ORDER = [
  'accepted',
  'scheduled',
  'queued',
  'sending',
  'sent',
  'canceled',
  'failed',
  'undelivered',
  'partially_delivered',
  'delivered',
  'read',
]

/** Statuses as people think of them, for filters and charts. */
export const STATUS_GROUPS = {
  pending: ['pending'],
  sent: ['accepted', 'scheduled', 'queued', 'sending', 'sent'],
  delivered: ['partially_delivered', 'delivered', 'read'],
  failed: ['failed', 'undelivered'],
  unknown: ['unknown'],
  suppressed: ['suppressed'],
  canceled: ['canceled'],
  received: ['received'],
}

export type StatusGroup = keyof typeof STATUS_GROUPS

/** The statuses that the column `setback` repeats, and so the ones an index can find. */
export const SETBACKS = ['pending', 'failed', 'undelivered', 'unknown', 'suppressed', 'canceled']

export const isIn = (group: StatusGroup, status: string): boolean =>
  STATUS_GROUPS[group].includes(status)

/** How the reason of a text that waited too long begins. */
export const EXPIRED = 'It expired before it could be sent.'
