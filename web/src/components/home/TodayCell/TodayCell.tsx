import { Sun } from 'lucide-react'
import type { AgendaQuery, AgendaQueryVariables, OutsideEvent } from 'types/graphql'

import type { CellSuccessProps } from '@redwoodjs/web'

import { AGENDA_QUERY } from 'src/components/showings/agenda'
import { ShowingRow, When } from 'src/components/showings/ShowingRow'
import { formatMinutes, formatTime } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import { EmptyState, FailureState, List, ListRow, LoadingState } from 'src/ui'

export const QUERY = AGENDA_QUERY

export const beforeQuery = (variables: AgendaQueryVariables): LiveQuery<AgendaQueryVariables> =>
  live(variables, 15)
export const isEmpty = ({ agenda }: AgendaQuery): boolean =>
  agenda.showings.length + agenda.outsideEvents.length === 0

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => <EmptyState icon={Sun} title="Nothing on today" />

function Hours({ startsAt, endsAt }: OutsideEvent): JSX.Element {
  const { timeZone } = useMe()
  const minutes = Math.round((Date.parse(endsAt) - Date.parse(startsAt)) / 60_000)
  // The day on which the clocks go forward has 23 hours.
  if (minutes >= 23 * 60) return <When main="All day" detail={null} />
  const length = formatMinutes(minutes)
    .replace(/ hours?/, ' hr')
    .replace(/ minutes?/, ' min')
  return <When main={formatTime(startsAt, timeZone)} detail={length} />
}

export function Success({
  agenda,
  from,
  to,
}: CellSuccessProps<AgendaQuery, AgendaQueryVariables> & AgendaQueryVariables): JSX.Element {
  const withinToday = (moment: string): string =>
    new Date(Math.min(Math.max(Date.parse(moment), Date.parse(from)), Date.parse(to))).toISOString()
  const events = agenda.outsideEvents.map((event) => ({
    ...event,
    startsAt: withinToday(event.startsAt),
    endsAt: withinToday(event.endsAt),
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
