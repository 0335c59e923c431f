/** Orders Twilio's outbound statuses. A later one replaces an earlier one, never the reverse. */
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

/** Groups the statuses for filters and charts. */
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

/** The indexed column `setback` repeats these statuses, so queries can find them quickly. */
export const SETBACKS = ['pending', 'failed', 'undelivered', 'unknown', 'suppressed', 'canceled']

export const isIn = (group: StatusGroup, status: string): boolean =>
  STATUS_GROUPS[group].includes(status)
