import { humanize } from 'src/lib/format'
import { Badge, type Tone } from 'src/ui'

export interface Reported {
  status: string
  errorCode?: number | null
  errorMessage?: string | null
  at?: string
}

const LOOKS: Record<string, [label: string, tone: Tone]> = {
  pending: ['Waiting', 'neutral'],
  accepted: ['Sending', 'info'],
  queued: ['Sending', 'info'],
  sending: ['Sending', 'info'],
  sent: ['Sent', 'info'],
  delivered: ['Delivered', 'success'],
  read: ['Read', 'success'],
  undelivered: ['Not delivered', 'danger'],
  failed: ['Failed', 'danger'],
  unknown: ['Unknown', 'warning'],
  suppressed: ['Not sent', 'warning'],
  received: ['Received', 'accent'],
}

const A_MINUTE = 60_000

export function lookOf({ status, at }: Reported): { label: string; tone: Tone } {
  const later = status === 'pending' && at && Date.parse(at) > Date.now() + A_MINUTE
  const [label, tone] = LOOKS[status] ?? [humanize(status), 'neutral']
  return { label: later ? 'Scheduled' : label, tone }
}

/** "Landline: cannot receive texts (30006)" */
export const causeOf = ({ errorMessage, errorCode }: Reported): string =>
  [errorMessage, errorCode && `(${errorCode})`].filter(Boolean).join(' ')

export function MessageStatus(message: Reported): JSX.Element {
  const { label, tone } = lookOf(message)
  return <Badge tone={tone}>{label}</Badge>
}
