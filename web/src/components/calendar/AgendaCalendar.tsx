import { useMemo, useRef, useState } from 'react'

import type { CalendarApi, DatesSetArg, EventClickArg } from '@fullcalendar/core'
import dayGrid from '@fullcalendar/daygrid'
import interaction from '@fullcalendar/interaction'
import luxonZones from '@fullcalendar/luxon3'
import FullCalendar from '@fullcalendar/react'
import timeGrid from '@fullcalendar/timegrid'
import { ChevronLeft, ChevronRight } from 'lucide-react'

import { navigate } from '@redwoodjs/router'
import { useQuery } from '@redwoodjs/web'

import { AGENDA_QUERY } from 'src/components/showings/agenda'
import { live } from 'src/lib/live'
import { Button, FailureState, IconButton, SURFACE, Tabs } from 'src/ui'

import { calendarEntries, entryContent, visibleHours } from './entries'

import './calendar.css'

const PLUGINS = [dayGrid, timeGrid, interaction, luxonZones]
const NOTHING = { showings: [], outsideEvents: [] }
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
  /** Opens on this day alone. */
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
    ...live({ from: shown.from, to: shown.to, agentId }, 15),
    skip: !shown.from,
  })
  const agenda = data?.agenda ?? NOTHING
  const content = useMemo(
    () => ({ events: calendarEntries(agenda, shown.view), ...visibleHours(agenda, zone) }),
    [agenda, zone, shown.view]
  )

  const follow = ({ view, start, end }: DatesSetArg): void =>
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
          datesSet={follow}
          dateClick={({ date }) => api()?.changeView('timeGridDay', date)}
          eventClick={openShowing}
          eventContent={entryContent}
          {...content}
        />
      </div>
    </div>
  )
}
