import type { ReactNode } from 'react'

import type { Showing, ShowingStatus } from 'types/graphql'

import { routes } from '@redwoodjs/router'

import { formatDate, formatTime, splitAddress } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, type Tone } from 'src/ui/Badge'
import { ListRow } from 'src/ui/List'

const STATUSES: Record<ShowingStatus, [string, Tone]> = {
  requested: ['Requested', 'warning'],
  confirmed: ['Confirmed', 'success'],
  declined: ['Declined', 'neutral'],
  canceled: ['Canceled', 'neutral'],
  completed: ['Completed', 'info'],
  no_show: ['No-show', 'danger'],
}

export function ShowingBadge({ status }: { status: ShowingStatus }): JSX.Element {
  const [label, tone] = STATUSES[status]
  return <Badge tone={tone}>{label}</Badge>
}

export const RowTime = ({ main, detail }: { main: ReactNode; detail: ReactNode }): JSX.Element => (
  <div className="w-[5.75rem] shrink-0 tabular-nums">
    <div className="text-[13px] font-medium">{main}</div>
    <div className="text-xs leading-5 text-muted">{detail}</div>
  </div>
)

interface ShowingRowProps {
  showing: Pick<
    Showing,
    'id' | 'status' | 'startsAt' | 'timeZone' | 'address' | 'clientName' | 'agentId' | 'agentName'
  >
  /** Replaces the date and time. */
  when?: ReactNode
}

export function ShowingRow({ showing, when }: ShowingRowProps): JSX.Element {
  const { id, startsAt, timeZone, status } = showing
  const street = splitAddress(showing.address).street
  return (
    <ListRow
      to={routes.showing({ id })}
      leading={
        when ?? (
          <RowTime main={formatDate(startsAt, timeZone)} detail={formatTime(startsAt, timeZone)} />
        )
      }
      title={showing.clientName}
      subtitle={showing.agentId === useMe().id ? street : `${street} · with ${showing.agentName}`}
      trailing={
        // A phone hides the usual status to leave room for the address.
        <span className={status === 'confirmed' ? 'max-sm:hidden' : undefined}>
          <ShowingBadge status={status} />
        </span>
      }
    />
  )
}
