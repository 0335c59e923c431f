import clsx from 'clsx'
import type { AgendaQuery, AgendaQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps } from '@redwoodjs/web'

import { AGENDA_QUERY } from 'src/components/showings/agenda/agendaQuery'
import { addDays, toDayInZone, formatDay } from 'src/lib/days'
import { formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Card } from 'src/ui/Card'
import { FailureState, LoadingState } from 'src/ui/states'

const MAX_DOTS = 4

export const QUERY = AGENDA_QUERY

export const beforeQuery = (variables: AgendaQueryVariables): PollOptions<AgendaQueryVariables> =>
  poll(variables, 30)

export const Loading = LoadingState
export const Failure = FailureState

export function Success({
  agenda,
}: CellSuccessProps<AgendaQuery, AgendaQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  const today = toDayInZone(timeZone)
  const showingDays = agenda.showings.map(({ startsAt }) => toDayInZone(timeZone, startsAt))
  return (
    <Card className="!p-2">
      <div className="grid grid-cols-7 gap-0.5">
        {Array.from({ length: 7 }, (_, index) => addDays(today, index)).map((day) => {
          const count = showingDays.filter((other) => other === day).length
          return (
            <Link
              key={day}
              to={routes.calendar({ day })}
              aria-label={`${formatDay(day, { weekday: 'long', month: 'long', day: 'numeric' })}: ${formatCount(count, 'showing')}`}
              className={clsx(
                'rounded-lg py-2 text-center',
                day === today ? 'bg-accent-100 text-accent-900' : 'hover:bg-stone-100'
              )}
            >
              <span className="block text-xs text-muted">
                {formatDay(day, { weekday: 'short' })}
              </span>
              <span className="block text-base font-semibold tabular-nums">
                {formatDay(day, { day: 'numeric' })}
              </span>
              <span className="mt-1 flex h-1.5 justify-center gap-0.5">
                {Array.from({ length: Math.min(count, MAX_DOTS) }, (_, dot) => (
                  <span key={dot} className="size-1.5 rounded-full bg-accent-500" />
                ))}
              </span>
            </Link>
          )
        })}
      </div>
      <p className="mt-2 border-t px-2 pb-0.5 pt-2.5 text-muted">
        You have{' '}
        {showingDays.length > 0 ? formatCount(showingDays.length, 'showing') : 'no showings'} in the
        next seven days.
      </p>
    </Card>
  )
}
