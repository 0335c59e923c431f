import { CalendarOff, CalendarPlus, Trash2 } from 'lucide-react'
import type { DateOverrideInput } from 'types/graphql'

import { addDays } from 'src/lib/days'
import { Button, IconButton } from 'src/ui/Button'
import { Input, Switch } from 'src/ui/controls'
import { WindowsEditor } from 'src/ui/week/WindowsEditor'

const DEFAULT_HOURS = ['09:00-17:00']

interface SpecialDatesEditorProps {
  value: DateOverrideInput[]
  today: string
  onChange: (overrides: DateOverrideInput[]) => void
}

export function SpecialDatesEditor({
  value,
  today,
  onChange,
}: SpecialDatesEditorProps): JSX.Element {
  function add(slots: string[]): void {
    const lastDay = value
      .map(({ date, endDate }) => endDate || date)
      .reduce((a, b) => (a > b ? a : b), today)
    onChange([...value, { date: addDays(lastDay, 1), endDate: null, slots }])
  }

  return (
    <div className="space-y-3">
      {value.map((entry, index) => {
        const name = `Special date ${index + 1}`
        const change = (changes: Partial<DateOverrideInput>): void =>
          onChange(value.map((other) => (other === entry ? { ...entry, ...changes } : other)))
        const closed = entry.slots.length === 0
        return (
          <div
            key={index}
            role="group"
            aria-label={name}
            className="space-y-3 rounded-lg border bg-canvas p-2.5 sm:p-3"
          >
            <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
              <Input
                type="date"
                label="First day"
                value={entry.date}
                onChange={({ target }) => change({ date: target.value })}
              />
              <Input
                type="date"
                label="Last day (optional)"
                min={entry.date}
                value={entry.endDate ?? ''}
                onChange={({ target }) => change({ endDate: target.value || null })}
              />
            </div>
            <div className="flex items-center justify-between">
              <Switch
                label="No showings"
                checked={closed}
                onChange={() => change({ slots: closed ? DEFAULT_HOURS : [] })}
              />
              <IconButton
                icon={Trash2}
                label={`Remove special date ${index + 1}`}
                onClick={() => onChange(value.filter((other) => other !== entry))}
              />
            </div>
            {!closed && (
              <WindowsEditor
                day={name}
                value={entry.slots}
                onChange={(slots) => change({ slots })}
              />
            )}
          </div>
        )
      })}
      <div className="flex flex-wrap gap-2">
        <Button icon={CalendarOff} onClick={() => add([])}>
          Block out days
        </Button>
        <Button icon={CalendarPlus} onClick={() => add(DEFAULT_HOURS)}>
          Set other hours
        </Button>
      </div>
    </div>
  )
}
