import { humanize } from 'src/lib/format'
import { Badge, type Tone } from 'src/ui/Badge'

interface StatusProps {
  status: string
  errorCode?: number | null
  errorMessage?: string | null
  at?: string
}

const BADGES: Record<string, [label: string, tone: Tone]> = {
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

const MINUTE_MS = 60_000

export const isScheduled = ({ status, at }: StatusProps): boolean =>
  status === 'pending' && Date.parse(at ?? '') > Date.now() + MINUTE_MS

export function getStatusBadge(message: StatusProps): { label: string; tone: Tone } {
  const [label, tone] = BADGES[message.status] ?? [humanize(message.status), 'neutral']
  return { label: isScheduled(message) ? 'Scheduled' : label, tone }
}

/** Returns, for example, "Landline: cannot receive texts (30006)". */
export const formatFailure = ({ errorMessage, errorCode }: StatusProps): string =>
  [errorMessage, errorCode && `(${errorCode})`].filter(Boolean).join(' ')

export function MessageStatus(message: StatusProps): JSX.Element {
  const { label, tone } = getStatusBadge(message)
  return <Badge tone={tone}>{label}</Badge>
}
