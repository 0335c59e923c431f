import type { ConsentState } from 'types/graphql'

import { Badge, type Tone } from 'src/ui/Badge'

const BADGES: Record<ConsentState, [Tone, string]> = {
  none: ['neutral', 'No consent'],
  granted: ['success', 'Agreed to texts'],
  paused: ['warning', 'Paused'],
  opted_out: ['danger', 'Opted out'],
}

export function ConsentBadge({ consent }: { consent: ConsentState }): JSX.Element {
  const [tone, label] = BADGES[consent]
  return <Badge tone={tone}>{label}</Badge>
}
