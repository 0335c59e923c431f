import type { EventContentArg, EventInput } from '@fullcalendar/core'
import { DateTime } from 'luxon'
import type { AgendaQuery } from 'types/graphql'

import { routes } from '@redwoodjs/router'

import { splitAddress } from 'src/lib/format'

type Agenda = AgendaQuery['agenda']

export const calendarEntries = (
  { showings, outsideEvents }: Agenda,
  view: string
): EventInput[] => [
  ...showings.map(({ id, status, clientName, address, startsAt, endsAt }) => ({
    id,
    title: clientName,
    start: startsAt,
    end: endsAt,
    url: routes.showing({ id }),
    classNames: ['showing', `showing-${status}`],
    extendedProps: { street: splitAddress(address).street, status },
  })),
  ...outsideEvents.map(({ title, startsAt, endsAt }) => ({
    title: title || 'Busy',
    start: startsAt,
    end: endsAt,
    // A month has no hours to shade.
    ...(view === 'dayGridMonth' ? { classNames: ['busy'] } : { display: 'background' }),
  })),
]

/** The working day, stretched to take in any showing outside it. */
export function visibleHours(
  { showings }: Agenda,
  zone: string
): { slotMinTime: { hours: number }; slotMaxTime: { hours: number } } {
  const hours = showings.flatMap(({ startsAt, endsAt }) =>
    [Date.parse(startsAt), Date.parse(endsAt) - 1].map(
      (moment) => DateTime.fromMillis(moment, { zone }).hour
    )
  )
  return {
    slotMinTime: { hours: Math.min(6, ...hours) },
    slotMaxTime: { hours: Math.max(19, ...hours) + 1 },
  }
}

export function entryContent({ event, timeText, view }: EventContentArg): JSX.Element {
  if (event.display === 'background')
    return <p className="truncate px-1.5 text-xs text-stone-600">{event.title}</p>
  const { status = 'busy', street } = event.extendedProps
  const month = view.type === 'dayGridMonth'
  return (
    <div className="flex h-full min-w-0 flex-wrap content-start gap-x-2 gap-y-1 px-0.5 py-[3px] text-[11px] leading-4 sm:px-1 sm:text-xs [&>p]:overflow-hidden [&>p]:whitespace-nowrap sm:[&>p]:text-ellipsis">
      <p className={event.url ? 'font-semibold' : undefined}>
        {month && <span className="font-normal max-sm:mr-6">{timeText} </span>}
        {event.title}
        <span className="sr-only">, {status.replace('_', '-')}</span>
      </p>
      {!month && <p>{street}</p>}
    </div>
  )
}
