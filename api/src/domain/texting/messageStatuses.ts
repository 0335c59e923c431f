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
export const MESSAGE_STATUS_GROUPS = {
  pending: ['pending'],
  sent: ['accepted', 'scheduled', 'queued', 'sending', 'sent'],
  delivered: ['partially_delivered', 'delivered', 'read'],
  failed: ['failed', 'undelivered'],
  unknown: ['unknown'],
  suppressed: ['suppressed'],
  canceled: ['canceled'],
  received: ['received'],
}

export type MessageStatusGroup = keyof typeof MESSAGE_STATUS_GROUPS

/** The indexed column `setback` repeats these statuses, so queries can find them quickly. */
export const INDEXED_MESSAGE_STATUSES = [
  'pending',
  'failed',
  'undelivered',
  'unknown',
  'suppressed',
  'canceled',
]

export const isInStatusGroup = (group: MessageStatusGroup, status: string): boolean =>
  MESSAGE_STATUS_GROUPS[group].includes(status)
