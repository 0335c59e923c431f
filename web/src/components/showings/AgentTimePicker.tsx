import { useState } from 'react'

import { DateTime } from 'luxon'

import { toDayInZone } from 'src/lib/days'
import { formatZone } from 'src/lib/format'
import { DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { Tabs } from 'src/ui/Tabs'

import { SlotPicker } from './booking/SlotPicker'
import type { Slot } from './booking/slots'
import type { SlotSource } from './booking/useMonthSlots'

/** With `override`, the time may be outside the property's available times. */
export type AgentSlot = Slot & { override?: boolean }

interface AgentTimePickerProps extends SlotSource {
  minutes: number
  last?: AgentSlot
  onPick: (slot: AgentSlot) => void
}

function AnyTimeForm({
  property: { timeZone: zone },
  minutes,
  onPick,
}: AgentTimePickerProps): JSX.Element {
  function pick({ date, time }: { date: string; time: string }): void {
    const start = DateTime.fromISO(`${date}T${time}`, { zone }).toJSDate()
    if (!(start > new Date())) throw new Error('Choose a time in the future.')
    const end = new Date(start.getTime() + minutes * 60_000)
    onPick({ startsAt: start.toISOString(), endsAt: end.toISOString(), override: true })
  }

  return (
    <Form defaultValues={{ date: toDayInZone(zone), time: '' }} onSubmit={pick}>
      <p className="text-muted">
        This ignores the property’s hours, travel time and the agent’s calendar. It can never
        overlap another showing.
      </p>
      <div className="grid grid-cols-2 gap-4">
        <TextField name="date" type="date" label="Date" required />
        <TextField name="time" type="time" label="Start" hint={formatZone(zone)} required />
      </div>
      <DialogActions>
        <SubmitButton>Use this time</SubmitButton>
      </DialogActions>
    </Form>
  )
}

const MODES = [
  { value: false, label: 'Free times' },
  { value: true, label: 'Any time' },
]

export function AgentTimePicker(props: AgentTimePickerProps): JSX.Element {
  const { property, moving, last, onPick } = props
  const [anyTime, setAnyTime] = useState(Boolean(last?.override))
  return (
    <>
      <Tabs label="Which times" tabs={MODES} value={anyTime} onChange={setAnyTime} />
      {anyTime ? (
        <AnyTimeForm {...props} />
      ) : (
        <SlotPicker property={property} moving={moving} near={last?.startsAt} onPick={onPick} />
      )}
    </>
  )
}
