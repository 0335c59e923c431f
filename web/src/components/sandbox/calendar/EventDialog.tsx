import type {
  AddSandboxEvent,
  AddSandboxEventVariables,
  MoveSandboxEvent,
  MoveSandboxEventVariables,
  SandboxCalendar,
  SandboxCalendarEvent,
} from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { getFormatter, formatZone, type Moment } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { CheckboxField, Form, NumberField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const ADD: TypedDocumentNode<AddSandboxEvent, AddSandboxEventVariables> = gql`
  mutation AddSandboxEvent(
    $calendarId: String!
    $title: String!
    $at: SandboxEventTime!
    $free: Boolean
  ) {
    addSandboxEvent(calendarId: $calendarId, title: $title, at: $at, free: $free)
  }
`

const MOVE: TypedDocumentNode<MoveSandboxEvent, MoveSandboxEventVariables> = gql`
  mutation MoveSandboxEvent($calendarId: String!, $eventId: String!, $at: SandboxEventTime!) {
    moveSandboxEvent(calendarId: $calendarId, eventId: $eventId, at: $at)
  }
`

interface Values {
  title: string
  date: string
  time: string
  minutes: number
  allDay: boolean
  free: boolean
}

const MINUTE = 60_000
const DAY = 1440 * MINUTE

function toLocalDateTime(moment: Moment, zone: string): Pick<Values, 'date' | 'time'> {
  const two = '2-digit'
  const options = {
    year: 'numeric',
    month: two,
    day: two,
    hour: two,
    minute: two,
    hourCycle: 'h23',
  } as const
  const parts = getFormatter(options, zone).formatToParts(new Date(moment))
  const { year, month, day, hour, minute } = Object.fromEntries(
    parts.map(({ type, value }) => [type, value])
  )
  return { date: `${year}-${month}-${day}`, time: `${hour}:${minute}` }
}

function getInitialValues(zone: string, event?: SandboxCalendarEvent): Values {
  const tomorrow = { ...toLocalDateTime(Date.now() + DAY, zone), time: '11:00' }
  const blank = { title: 'Busy', ...tomorrow, minutes: 60, allDay: false, free: false }
  if (!event) return blank
  const minutes = (Date.parse(event.endsAt) - Date.parse(event.startsAt)) / MINUTE
  return { ...blank, ...toLocalDateTime(event.startsAt, zone), minutes, allDay: event.allDay }
}

interface EventDialogProps {
  calendar: SandboxCalendar
  /** Names the event to move. Without it, the dialog adds a new event. */
  event?: SandboxCalendarEvent
  onClose: () => void
}

export function EventDialog({ calendar, event, onClose }: EventDialogProps): JSX.Element {
  const add = useAction(ADD, { success: 'Event added' })
  const move = useAction(MOVE, { success: 'Event moved' })
  const form = useForm<Values>({ defaultValues: getInitialValues(calendar.timeZone, event) })

  async function save({ title, date, time, minutes, allDay, free }: Values): Promise<void> {
    const change = { calendarId: calendar.id, at: allDay ? { date } : { date, time, minutes } }
    await (event
      ? move.submit({ ...change, eventId: event.id })
      : add.submit({ ...change, title, free }))
    onClose()
  }

  return (
    <Dialog
      title={event ? `Move “${event.title ?? 'No title'}”` : 'Add busy time'}
      onClose={onClose}
    >
      <Form<Values> form={form} onSubmit={save}>
        {!event && <TextField name="title" label="Title" required />}
        <TextField name="date" type="date" label="Date" required />
        <CheckboxField name="allDay" label="All day" />
        {!form.watch('allDay') && (
          <div className="grid grid-cols-2 gap-3">
            <TextField
              name="time"
              type="time"
              label="Start"
              hint={formatZone(calendar.timeZone)}
              required
            />
            <NumberField name="minutes" label="Minutes" required />
          </div>
        )}
        {!event && (
          <CheckboxField
            name="free"
            label="Show as free"
            hint="Free events do not block showings."
          />
        )}
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <SubmitButton>{event ? 'Move event' : 'Add event'}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
