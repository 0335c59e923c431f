import { useState } from 'react'

import { CalendarClock, Trash2 } from 'lucide-react'
import type {
  DeleteSandboxEvent,
  DeleteSandboxEventVariables,
  SandboxCalendar,
  SandboxCalendarEvent,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatDate, formatTimeRange } from 'src/lib/format'
import { Badge } from 'src/ui/Badge'
import { IconButton } from 'src/ui/Button'
import { Confirm } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { useAction } from 'src/ui/useAction'

import { EventDialog } from './EventDialog'

const DELETE: TypedDocumentNode<DeleteSandboxEvent, DeleteSandboxEventVariables> = gql`
  mutation DeleteSandboxEvent($calendarId: String!, $eventId: String!) {
    deleteSandboxEvent(calendarId: $calendarId, eventId: $eventId)
  }
`

function EventRow({
  calendar,
  event,
}: {
  calendar: SandboxCalendar
  event: SandboxCalendarEvent
}): JSX.Element {
  const [dialog, setDialog] = useState<'move' | 'delete'>()
  const remove = useAction(DELETE, { success: 'Event deleted' })
  const { startsAt, endsAt, allDay } = event
  const title = event.title ?? 'No title'
  const close = (): void => setDialog(undefined)

  const buttons = (
    <div className="flex">
      <IconButton icon={CalendarClock} label={`Move ${title}`} onClick={() => setDialog('move')} />
      <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => setDialog('delete')} />
    </div>
  )

  return (
    <ListRow title={<span className="whitespace-normal">{title}</span>} trailing={buttons}>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-0.5 text-muted">
        <span>{formatDate(startsAt, calendar.timeZone)}</span>
        <span>{allDay ? 'All day' : formatTimeRange(startsAt, endsAt, calendar.timeZone)}</span>
        {event.ours && <Badge tone="accent">From Porchlight</Badge>}
        {event.free && <Badge>Free</Badge>}
        {event.repeats && <Badge>Repeats</Badge>}
      </div>
      {event.attendees.length > 0 && (
        <p className="truncate text-muted">With {event.attendees.join(', ')}</p>
      )}
      {dialog === 'move' && <EventDialog calendar={calendar} event={event} onClose={close} />}
      {dialog === 'delete' && (
        <Confirm
          title={`Delete “${title}”?`}
          confirmLabel="Delete event"
          danger
          onConfirm={() => remove.submit({ calendarId: calendar.id, eventId: event.id })}
          onClose={close}
        >
          {event.ours
            ? 'Porchlight will cancel the showing and notify the client.'
            : 'Its time becomes free for showings.'}
        </Confirm>
      )}
    </ListRow>
  )
}

export const EventList = ({ calendar }: { calendar: SandboxCalendar }): JSX.Element => (
  <List>
    {calendar.events.map((event) => (
      <EventRow key={event.id} calendar={calendar} event={event} />
    ))}
  </List>
)
