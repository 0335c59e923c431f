import { useState } from 'react'

import { Copy } from 'lucide-react'

import { Button, IconButton } from '../Button'
import { Checkbox, Switch } from '../controls'
import { Dialog, DialogActions } from '../Dialog'
import { CustomField } from '../Form'

import {
  DAY_MINUTES,
  suggestNextWindow,
  WEEKDAYS,
  type WeeklyRule,
  parseWindow,
  getDayWindows,
  setDayWindows,
} from './windows'
import { WindowsEditor } from './WindowsEditor'

const toPercentOfDay = (minutes: number): string => `${(100 * minutes) / DAY_MINUTES}%`

const DayBar = ({ windows }: { windows: string[] }): JSX.Element => (
  <div aria-hidden className="w-full">
    <div className="relative h-2 rounded-full bg-stone-100">
      {windows.map(parseWindow).map(([start, end], index) => (
        <span
          key={index}
          className="absolute inset-y-0 rounded-full bg-accent-400 transition-all"
          style={{ left: toPercentOfDay(start), width: toPercentOfDay(end - start) }}
        />
      ))}
    </div>
    <div className="mx-[12.5%] mt-1 grid grid-cols-3 text-center text-[10px] leading-none text-muted max-sm:hidden">
      <span>6 AM</span>
      <span>Noon</span>
      <span>6 PM</span>
    </div>
  </div>
)

interface CopyHoursDialogProps {
  from: number
  onCopy: (days: number[]) => void
  onClose: () => void
}

function CopyHoursDialog({ from, onCopy, onClose }: CopyHoursDialogProps): JSX.Element {
  const [days, setDays] = useState<number[]>([])
  const toggle = (day: number): void =>
    setDays(days.includes(day) ? days.filter((other) => other !== day) : [...days, day])

  return (
    <Dialog title={`Copy ${WEEKDAYS[from - 1]}’s hours to`} onClose={onClose}>
      <div className="flex gap-2">
        <Button size="sm" onClick={() => setDays([1, 2, 3, 4, 5])}>
          Weekdays
        </Button>
        <Button size="sm" onClick={() => setDays([1, 2, 3, 4, 5, 6, 7])}>
          Every day
        </Button>
      </div>
      <div className="grid grid-cols-2 gap-4">
        {WEEKDAYS.map(
          (name, index) =>
            index + 1 !== from && (
              <Checkbox
                key={name}
                label={name}
                checked={days.includes(index + 1)}
                onChange={() => toggle(index + 1)}
              />
            )
        )}
      </div>
      <DialogActions>
        <Button
          variant="primary"
          disabled={days.length === 0}
          onClick={() => {
            onCopy(days)
            onClose()
          }}
        >
          Copy hours
        </Button>
      </DialogActions>
    </Dialog>
  )
}

interface WeekEditorProps {
  value: readonly WeeklyRule[]
  onChange: (rules: WeeklyRule[]) => void
}

function WeekEditor({ value, onChange }: WeekEditorProps): JSX.Element {
  const [copying, setCopying] = useState<number | null>(null)
  return (
    <div className="divide-y">
      {WEEKDAYS.map((name, index) => {
        const day = index + 1
        const windows = getDayWindows(value, day)
        const open = windows.length > 0
        const set = (slots: string[]): void => onChange(setDayWindows(value, [day], slots))
        return (
          <div key={name} className="flex flex-wrap items-start gap-x-3 gap-y-1.5 py-2.5">
            <Switch
              label={name}
              className="w-32 py-2"
              checked={open}
              onChange={() => set(open ? [] : [suggestNextWindow([]) as string])}
            />
            {open ? (
              <>
                <div className="max-sm:order-last max-sm:w-full">
                  <WindowsEditor day={name} value={windows} onChange={set} />
                </div>
                <div className="flex min-w-0 flex-1 basis-32 items-center gap-2">
                  <DayBar windows={windows} />
                  <IconButton
                    icon={Copy}
                    label={`Copy ${name}’s hours to other days`}
                    onClick={() => setCopying(day)}
                  />
                </div>
              </>
            ) : (
              <span className="py-2 text-muted">Closed</span>
            )}
          </div>
        )
      })}
      {copying && (
        <CopyHoursDialog
          from={copying}
          onCopy={(days) => onChange(setDayWindows(value, days, getDayWindows(value, copying)))}
          onClose={() => setCopying(null)}
        />
      )}
    </div>
  )
}

export const WeekField = (props: {
  name: string
  label: string
  hideLabel?: boolean
  hint?: string
}): JSX.Element => (
  <CustomField<WeeklyRule[] | undefined> {...props}>
    {(rules, onChange) => <WeekEditor value={rules ?? []} onChange={onChange} />}
  </CustomField>
)
