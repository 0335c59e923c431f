import type { KeyboardEvent } from 'react'

import clsx from 'clsx'

import { addDays, listDaysInMonth, formatDay } from 'src/lib/days'

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']
const ARROW_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -7,
  ArrowDown: 7,
}

interface MonthGridProps {
  month: string
  today: string
  freeDays: string[]
  selected?: string
  onSelect: (day: string) => void
}

export function MonthGrid({
  month,
  today,
  freeDays,
  selected,
  onSelect,
}: MonthGridProps): JSX.Element {
  function handleArrowKey(event: KeyboardEvent<HTMLElement>, from: string): void {
    const step = ARROW_STEPS[event.key]
    if (!step) return
    event.preventDefault()
    const target = addDays(from, step)
    const day =
      step > 0
        ? freeDays.find((free) => free >= target)
        : freeDays.filter((free) => free <= target).pop()
    if (!day) return
    onSelect(day)
    event.currentTarget.parentElement?.querySelector<HTMLElement>(`[value="${day}"]`)?.focus()
  }

  return (
    <div role="group" aria-label="Days" className="grid grid-cols-7 gap-1 text-center">
      {WEEKDAYS.map((name) => (
        <span
          key={name}
          aria-hidden
          className="pb-2 text-[11px] font-medium uppercase tracking-wider text-muted"
        >
          {name}
        </span>
      ))}
      {listDaysInMonth(month).map((day, index) => (
        <button
          key={day}
          type="button"
          value={day}
          disabled={!freeDays.includes(day)}
          tabIndex={day === selected ? 0 : -1}
          aria-pressed={day === selected}
          aria-current={day === today ? 'date' : undefined}
          aria-label={formatDay(day, { weekday: 'long', month: 'long', day: 'numeric' })}
          onClick={() => onSelect(day)}
          onKeyDown={(event) => handleArrowKey(event, day)}
          style={index === 0 ? { gridColumnStart: new Date(day).getUTCDay() + 1 } : undefined}
          className={clsx(
            'relative aspect-square max-h-14 w-full rounded-lg font-medium tabular-nums transition-colors disabled:font-normal disabled:text-stone-400',
            day === selected
              ? 'bg-accent-600 text-white'
              : 'enabled:bg-stone-100 enabled:hover:bg-accent-100'
          )}
        >
          {index + 1}
          {day === today && (
            <span className="absolute inset-x-0 bottom-[14%] mx-auto size-1 rounded-full bg-current" />
          )}
        </button>
      ))}
    </div>
  )
}
