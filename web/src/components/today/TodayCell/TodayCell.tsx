import { Sun } from 'lucide-react'
import type { AgendaQuery, AgendaQueryVariables, OutsideEvent } from 'types/graphql'

import type { CellSuccessProps } from '@redwoodjs/web'

import { AGENDA_QUERY } from 'src/components/showings/agenda/agendaQuery'
import { ShowingRow, RowTime } from 'src/components/showings/ShowingRow'
import { formatMinutes, formatTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY = AGENDA_QUERY

export const beforeQuery = (variables: AgendaQueryVariables): PollOptions<AgendaQueryVariables> =>
  poll(variables, 15)
export const isEmpty = ({ agenda }: AgendaQuery): boolean =>
  agenda.showings.length + agenda.outsideEvents.length === 0

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => <EmptyState icon={Sun} title="Nothing scheduled today" />

function Hours({ startsAt, endsAt }: OutsideEvent): JSX.Element {
  const { timeZone } = useMe()
  const minutes = Math.round((Date.parse(endsAt) - Date.parse(startsAt)) / 60_000)
  // A full day has only 23 hours when daylight saving time starts.
  if (minutes >= 23 * 60) return <RowTime main="All day" detail={null} />
  const length = formatMinutes(minutes)
    .replace(/ hours?/, ' hr')
    .replace(/ minutes?/, ' min')
  return <RowTime main={formatTime(startsAt, timeZone)} detail={length} />
}

export function Success({
  agenda,
  from,
  to,
}: CellSuccessProps<AgendaQuery, AgendaQueryVariables> & AgendaQueryVariables): JSX.Element {
  const clampToToday = (moment: string): string =>
    new Date(Math.min(Math.max(Date.parse(moment), Date.parse(from)), Date.parse(to))).toISOString()
  const events = agenda.outsideEvents.map((event) => ({
    ...event,
    startsAt: clampToToday(event.startsAt),
    endsAt: clampToToday(event.endsAt),
  }))
  const entries = [...agenda.showings, ...events].sort((a, b) =>
    a.startsAt.localeCompare(b.startsAt)
  )
  return (
    <List>
      {entries.map((entry, index) => {
        const hours = <Hours startsAt={entry.startsAt} endsAt={entry.endsAt} />
        return 'id' in entry ? (
          <ShowingRow key={entry.id} showing={entry} when={hours} />
        ) : (
          <ListRow
            key={index}
            leading={hours}
            title={<span className="font-normal">{entry.title || 'Busy'}</span>}
            subtitle="From your calendar"
          />
        )
      })}
    </List>
  )
}
