import type { PostQuery } from 'types/graphql'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, Card, Section, Timeline, TimelineItem, type Tone } from 'src/ui'

const OUTCOMES: Record<string, [string, Tone]> = {
  performed: ['Done', 'success'],
  retry: ['Not accepted yet', 'warning'],
  terminal: ['Refused', 'danger'],
  reconnect: ['Access refused', 'danger'],
  ambiguous: ['No clear answer', 'warning'],
  unsure: ['Checked: not sure yet', 'neutral'],
  not_performed: ['Checked: trying again', 'neutral'],
}

export function PostAttempts({
  attempts,
}: Pick<PostQuery['post'], 'attempts'>): JSX.Element | null {
  const { timeZone } = useMe()
  if (attempts.length === 0) return null
  return (
    <Section title="Attempts">
      <Card>
        <Timeline>
          {attempts.map(({ id, isRetraction, outcome, httpStatus, detail, at }) => (
            <TimelineItem
              key={id}
              tone={OUTCOMES[outcome][1]}
              time={formatDateTime(at, timeZone)}
              title={
                <>
                  {isRetraction && 'Retraction: '}
                  {OUTCOMES[outcome][0]}
                  {httpStatus && <Badge>HTTP {httpStatus}</Badge>}
                </>
              }
            >
              {detail && <span className="[overflow-wrap:anywhere]">{detail}</span>}
            </TimelineItem>
          ))}
        </Timeline>
      </Card>
    </Section>
  )
}
