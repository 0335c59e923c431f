import type { MessageOutcome, MessagePurpose } from 'types/graphql'

export const PURPOSES: Record<MessagePurpose, string> = {
  manual: 'Written by an agent',
  confirmation: 'Confirmation',
  notice: 'Notice',
  reminder: 'Reminder',
  follow_up: 'Follow-up',
  bulk: 'Bulk text',
  reply: 'Automatic reply',
  inbound: 'Incoming',
}

export const OUTCOMES: Record<MessageOutcome, string> = {
  pending: 'Waiting or scheduled',
  sent: 'Sent, no receipt yet',
  delivered: 'Delivered',
  failed: 'Failed',
  unknown: 'Unknown',
  suppressed: 'Not sent',
  canceled: 'Canceled',
  received: 'Received',
}

export const FALLBACKS: Record<string, string> = {
  email: 'Sent by email instead.',
  link: 'Sent as a text with a link instead.',
  resend: 'Porchlight will try once more.',
}

export const formatPreview = ({ body, photoCount }: { body: string; photoCount: number }): string =>
  body || (photoCount > 0 ? 'Photo' : 'Empty text')
