import { useMemo, useRef, useState } from 'react'

import type {
  CalendarApi,
  DatesSetArg,
  EventClickArg,
  EventContentArg,
  EventInput,
} from '@fullcalendar/core'
import dayGrid from '@fullcalendar/daygrid'
import interaction from '@fullcalendar/interaction'
import luxonZones from '@fullcalendar/luxon3'
import FullCalendar from '@fullcalendar/react'
import timeGrid from '@fullcalendar/timegrid'
import { ChevronLeft, ChevronRight } from 'lucide-react'
import { DateTime } from 'luxon'
import type { AgendaQuery } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import { useQuery } from '@redwoodjs/web'

import { splitAddress } from 'src/lib/format'
import { poll } from 'src/lib/poll'
import { Button, IconButton } from 'src/ui/Button'
import { SURFACE } from 'src/ui/Card'
import { FailureState } from 'src/ui/states'
import { Tabs } from 'src/ui/Tabs'

import { AGENDA_QUERY } from './agendaQuery'
import './calendar.css'

type Agenda = AgendaQuery['agenda']

const toCalendarEvents = ({ showings, outsideEvents }: Agenda, view: string): EventInput[] => [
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
    // The month view has no hours to shade, so busy time appears as an event.
    ...(view === 'dayGridMonth' ? { classNames: ['busy'] } : { display: 'background' }),
  })),
]

/** Returns the working day's hours, extended to include any showing outside them. */
function getVisibleHours(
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

function renderEvent({ event, timeText, view }: EventContentArg): JSX.Element {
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

const PLUGINS = [dayGrid, timeGrid, interaction, luxonZones]
const EMPTY_AGENDA = { showings: [], outsideEvents: [] }
const VIEWS = [
  { value: 'timeGridDay', label: 'Day' },
  { value: 'timeGridWeek', label: 'Week' },
  { value: 'dayGridMonth', label: 'Month' },
]
const VIEW_OPTIONS = {
  timeGridDay: { titleFormat: { month: 'short', day: 'numeric', year: 'numeric' } },
  timeGridWeek: { dayHeaderFormat: 'ccc d' },
} as const

function openShowing({ event, jsEvent }: EventClickArg): void {
  if (!event.url || jsEvent.metaKey || jsEvent.ctrlKey) return
  jsEvent.preventDefault()
  navigate(event.url)
}

interface AgendaCalendarProps {
  agentId: string
  zone: string
  /** Opens the day view on this day. */
  day?: string
}

export default function AgendaCalendar({ agentId, zone, day }: AgendaCalendarProps): JSX.Element {
  const calendar = useRef<FullCalendar>(null)
  const api = (): CalendarApi | undefined => calendar.current?.getApi()
  const [shown, setShown] = useState({
    view: day || window.innerWidth < 640 ? 'timeGridDay' : 'timeGridWeek',
    title: '',
    from: '',
    to: '',
  })
  const { data, error, refetch } = useQuery(AGENDA_QUERY, {
    ...poll({ from: shown.from, to: shown.to, agentId }, 15),
    skip: !shown.from,
  })
  const agenda = data?.agenda ?? EMPTY_AGENDA
  const content = useMemo(
    () => ({ events: toCalendarEvents(agenda, shown.view), ...getVisibleHours(agenda, zone) }),
    [agenda, zone, shown.view]
  )

  const handleDatesSet = ({ view, start, end }: DatesSetArg): void =>
    setShown({
      view: view.type,
      title: view.title,
      from: start.toISOString(),
      to: end.toISOString(),
    })

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <div className="flex items-center max-sm:w-full">
          <h2 aria-live="polite" className="flex-1 text-base font-semibold sm:order-last sm:ml-2">
            {shown.title}
          </h2>
          <IconButton icon={ChevronLeft} label="Earlier" onClick={() => api()?.prev()} />
          <IconButton icon={ChevronRight} label="Later" onClick={() => api()?.next()} />
        </div>
        <div className="flex flex-1 items-center justify-between gap-3 sm:justify-end">
          <Button onClick={() => api()?.today()}>Today</Button>
          <Tabs
            label="View"
            tabs={VIEWS}
            value={shown.view}
            onChange={(view) => api()?.changeView(view)}
          />
        </div>
      </div>
      {error && <FailureState error={error} queryResult={{ refetch }} />}
      <div aria-busy={!data && !error} className={`${SURFACE} isolate overflow-hidden`}>
        <FullCalendar
          ref={calendar}
          plugins={PLUGINS}
          timeZone={zone}
          initialView={shown.view}
          initialDate={day}
          views={VIEW_OPTIONS}
          headerToolbar={false}
          height="auto"
          allDaySlot={false}
          fixedWeekCount={false}
          nowIndicator
          eventDisplay="block"
          slotLabelFormat="h a"
          datesSet={handleDatesSet}
          dateClick={({ date }) => api()?.changeView('timeGridDay', date)}
          eventClick={openShowing}
          eventContent={renderEvent}
          {...content}
        />
      </div>
    </div>
  )
}
