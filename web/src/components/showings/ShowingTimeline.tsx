import type { ShowingTimelineEntry } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'

import { formatDateTime, humanize } from 'src/lib/format'
import { Badge, type Tone } from 'src/ui/Badge'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

const TONES: Record<string, Tone> = {
  delivered: 'success',
  read: 'success',
  done: 'success',
  queued: 'info',
  sending: 'info',
  sent: 'info',
  held: 'warning',
  unknown: 'warning',
  failed: 'danger',
  undelivered: 'danger',
}

const LABELS: Record<string, string> = { held: 'Paused', suppressed: 'Not sent' }

function Entry({ entry, zone }: { entry: ShowingTimelineEntry; zone: string }): JSX.Element {
  const { title, status, body, reason, messageId } = entry
  const tone = status ? (TONES[status] ?? 'neutral') : 'accent'
  const scheduled = status === 'pending' && new Date(entry.at) > new Date()
  return (
    <TimelineItem
      tone={tone}
      time={formatDateTime(entry.at, zone)}
      title={
        <>
          {messageId ? (
            <Link to={routes.message({ id: messageId })} className="hover:underline">
              {title}
            </Link>
          ) : (
            title
          )}
          {status && (
            <Badge tone={tone}>
              {scheduled ? 'Scheduled' : (LABELS[status] ?? humanize(status))}
            </Badge>
          )}
        </>
      }
    >
      {(body || reason) && (
        <div className="space-y-1">
          {body && (
            <p className="whitespace-pre-line rounded-lg bg-canvas px-3 py-2 text-[13px] [overflow-wrap:anywhere]">
              {body}
            </p>
          )}
          {reason && <p>{reason}</p>}
        </div>
      )}
    </TimelineItem>
  )
}

export const ShowingTimeline = ({
  entries,
  zone,
}: {
  entries: ShowingTimelineEntry[]
  zone: string
}): JSX.Element => (
  <Timeline>
    {entries.map((entry) => (
      <Entry key={entry.id} entry={entry} zone={zone} />
    ))}
  </Timeline>
)
