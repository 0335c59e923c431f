import { Plus, X } from 'lucide-react'

import { IconButton } from '../Button'
import { Select, type SelectProps } from '../controls'

import {
  formatMinuteOfDay,
  DAY_MINUTES,
  suggestNextWindow,
  parseWindow,
  formatWindow,
  hasOverlap,
} from './windows'

const QUARTER_HOURS = Array.from({ length: DAY_MINUTES / 15 + 1 }, (_, index) => index * 15)

/** Includes the current time, which the API may have set between quarter hours. */
const getTimeOptions = (
  current: number,
  allowed: (minutes: number) => boolean
): SelectProps['options'] =>
  [...new Set([...QUARTER_HOURS.filter(allowed), current])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: formatMinuteOfDay(value) }))

interface WindowsEditorProps {
  /** Names the day in each control's label. */
  day: string
  value: string[]
  onChange: (windows: string[]) => void
}

export function WindowsEditor({ day, value, onChange }: WindowsEditorProps): JSX.Element {
  const addition = suggestNextWindow(value)

  function change(index: number, start: number, end: number): void {
    const window = formatWindow(start, end > start ? end : Math.min(start + 60, DAY_MINUTES))
    onChange(value.map((other, position) => (position === index ? window : other)))
  }

  return (
    <div className="space-y-2">
      {value.map(parseWindow).map(([start, end], index) => {
        const name = index === 0 ? day : `${day}, window ${index + 1},`
        return (
          <div key={index} className="flex items-center gap-1.5">
            <Select
              hideLabel
              label={`${name} from`}
              className="w-[7.5rem] sm:w-28"
              value={start}
              options={getTimeOptions(start, (minutes) => minutes < DAY_MINUTES)}
              onChange={({ target }) => change(index, Number(target.value), end)}
            />
            <span aria-hidden className="text-muted">
              –
            </span>
            <Select
              hideLabel
              label={`${name} until`}
              className="w-[7.5rem] sm:w-28"
              value={end}
              options={getTimeOptions(end, (minutes) => minutes > start)}
              onChange={({ target }) => change(index, start, Number(target.value))}
            />
            {index === 0 ? (
              <IconButton
                icon={Plus}
                label={`Add hours on ${day}`}
                disabled={!addition}
                onClick={() => addition && onChange([...value, addition])}
              />
            ) : (
              <IconButton
                icon={X}
                label={`Remove window ${index + 1} on ${day}`}
                onClick={() => onChange(value.filter((_, position) => position !== index))}
              />
            )}
          </div>
        )
      })}
      {hasOverlap(value) && (
        <p role="alert" className="text-xs font-medium text-red-700">
          These hours overlap.
        </p>
      )}
    </div>
  )
}
