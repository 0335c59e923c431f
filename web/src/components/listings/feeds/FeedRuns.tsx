import type { FeedRunTrigger } from 'types/graphql'

import { formatDateTime, formatCount } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Card, Section } from 'src/ui/Card'
import { EmptyState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

import { describeCounts, type FeedProps, RUN_STATES } from './feed'

type Run = FeedProps['feed']['runs'][number]

const TRIGGERS: Record<FeedRunTrigger, string> = {
  schedule: 'on schedule',
  manual: 'started manually',
  upload: 'from an upload',
  script: 'from the command line',
  mapping: 'with corrected columns',
}

function describeOutcome(run: Run): string {
  if (run.state === 'done') return describeCounts(run)
  if (run.state !== 'running') return run.reason ?? ''
  const saved = run.added + run.updated
  return `${formatCount(run.rows, 'row')} read${saved ? `, ${formatCount(saved, 'listing')} saved` : ''} so far…`
}

export function FeedRuns({ feed: { runs } }: FeedProps): JSX.Element {
  const { timeZone } = useMe()
  return (
    <Section title="Latest imports">
      {runs.length === 0 ? (
        <EmptyState title="Nothing imported yet" />
      ) : (
        <Card>
          <Timeline>
            {runs.map((run) => (
              <TimelineItem
                key={run.id}
                tone={RUN_STATES[run.state].tone}
                time={formatDateTime(run.createdAt, timeZone)}
                title={
                  <>
                    {RUN_STATES[run.state].label}
                    <span className="min-w-0 truncate font-normal text-muted">
                      {run.fileName ?? TRIGGERS[run.trigger]}
                    </span>
                  </>
                }
              >
                {describeOutcome(run)}
                {run.warnings.length > 0 && (
                  <details className="mt-1">
                    <summary className="cursor-pointer text-amber-800">
                      {formatCount(run.warnings.length, 'note')}
                    </summary>
                    <ul className="mt-1 list-disc space-y-1 pl-5">
                      {run.warnings.map((warning) => (
                        <li key={warning}>{warning}</li>
                      ))}
                    </ul>
                  </details>
                )}
              </TimelineItem>
            ))}
          </Timeline>
        </Card>
      )}
    </Section>
  )
}
