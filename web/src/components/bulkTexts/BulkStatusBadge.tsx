import type { BulkStatus } from 'types/graphql'

import { humanize } from 'src/lib/format'
import { Badge, type Tone } from 'src/ui/Badge'

const TONES: Record<BulkStatus, Tone> = {
  scheduled: 'info',
  sending: 'accent',
  finished: 'success',
  stopped: 'neutral',
}

export const BulkStatusBadge = ({ status }: { status: BulkStatus }): JSX.Element => (
  <Badge tone={TONES[status]}>{humanize(status)}</Badge>
)
