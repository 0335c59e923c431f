import { Link, routes } from '@redwoodjs/router'

import { formatDateTime, humanize } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, type Tone } from 'src/ui/Badge'

import { type FollowUp, formatRecipient } from './followUp'
import { FollowUpActions } from './FollowUpActions'

function getBadge(followUp: FollowUp): [Tone, string] {
  const { status, message, repliedAt, needsApproval, mendable } = followUp
  if (needsApproval) return ['warning', 'To approve']
  if (mendable) return ['warning', 'Skipped']
  if (status !== 'sent' || !message)
    return [status === 'scheduled' ? 'info' : 'neutral', humanize(status)]
  if (repliedAt) return ['success', 'Replied']
  if (message.status === 'delivered') return ['success', 'Delivered']
  return [
    ['failed', 'undelivered'].includes(message.status) ? 'danger' : 'info',
    humanize(message.status),
  ]
}

export function FollowUpRow({ followUp }: { followUp: FollowUp }): JSX.Element {
  const { meetingTitle, meetingEndsAt, step, contactId, sendAt, status, reason, body, message } =
    followUp
  const { timeZone } = useMe()
  const [tone, state] = getBadge(followUp)
  const [title, recipient] = [meetingTitle ?? 'Untitled meeting', formatRecipient(followUp)]
  const when = formatDateTime(sendAt, timeZone)

  return (
    <li className="flex flex-wrap items-start gap-x-6 gap-y-2 px-4 py-3">
      <div className="min-w-0 flex-1 basis-80 space-y-1.5">
        <div className="flex flex-wrap items-center gap-x-2 font-medium">
          {contactId ? (
            <Link to={routes.contact({ id: contactId })} className="hover:underline">
              {recipient}
            </Link>
          ) : (
            (recipient ?? title)
          )}
          <Badge tone={tone}>{state}</Badge>
          {step > 0 && <Badge tone="neutral">Step {step + 1}</Badge>}
        </div>
        <p className="text-muted">
          {recipient && `${title} · `}
          {status === 'scheduled' && `Scheduled for ${when}`}
          {status === 'sent' && message && (
            <Link to={routes.message({ id: message.id })} className="link">
              Sent {when}
            </Link>
          )}
          {(status === 'skipped' || status === 'canceled') &&
            `Meeting until ${formatDateTime(meetingEndsAt, timeZone)}`}
        </p>
        {reason && <p>{reason}</p>}
        {body && (
          <p className="max-w-xl whitespace-pre-line rounded-lg bg-canvas px-3 py-2 text-[13px] [overflow-wrap:anywhere]">
            {body}
          </p>
        )}
      </div>
      <FollowUpActions followUp={followUp} />
    </li>
  )
}
