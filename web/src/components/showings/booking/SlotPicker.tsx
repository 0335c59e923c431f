import { useState } from 'react'

import { ChevronLeft, ChevronRight } from 'lucide-react'

import { toDayInZone, formatDay } from 'src/lib/days'
import { formatClock, formatTime, formatZone } from 'src/lib/format'
import { IconButton } from 'src/ui/Button'
import { FailureState } from 'src/ui/states'

import { MonthGrid } from './MonthGrid'
import { type Slot, formatVisitorTime } from './slots'
import { type SlotSource, useMonthSlots } from './useMonthSlots'

interface TimesProps {
  slots: Slot[]
  zone: string
  onPick: (slot: Slot) => void
}

function Times({ slots, zone, onPick }: TimesProps): JSX.Element {
  // An hour repeats when daylight saving time ends, so those times also show their zone.
  const repeats =
    new Set(slots.map(({ startsAt }) => formatClock(startsAt, zone))).size < slots.length
  return (
    <div
      role="group"
      aria-label="Free times"
      className="-m-1 grid grid-cols-2 content-start gap-2 p-1 sm:min-h-0 sm:flex-1 sm:basis-0 sm:grid-cols-1 sm:overflow-y-auto sm:pb-6 sm:[mask-image:linear-gradient(to_top,transparent,black_1.75rem)] sm:[scrollbar-width:thin] sm:scroll-pb-6"
    >
      {slots.map((slot) => {
        const visitorClock = formatVisitorTime(slot.startsAt, zone)
        return (
          <button
            key={slot.startsAt}
            type="button"
            value={slot.startsAt}
            onClick={() => onPick(slot)}
            className="h-max rounded-lg border border-stone-300 px-2 py-2.5 font-medium tabular-nums transition-colors hover:border-accent-600 hover:bg-accent-50 sm:py-2"
          >
            {(repeats ? formatTime : formatClock)(slot.startsAt, zone)}
            {visitorClock && (
              <span className="block text-xs font-normal text-muted">{visitorClock} your time</span>
            )}
          </button>
        )
      })}
    </div>
  )
}

interface SlotPickerProps extends SlotSource {
  /** Opens the picker on the day of this time. */
  near?: string
  onPick: (slot: Slot) => void
}

export function SlotPicker({ near, onPick, ...source }: SlotPickerProps): JSX.Element {
  const zone = source.property.timeZone
  const [chosenDay, setChosenDay] = useState(near && toDayInZone(zone, near))
  const { month, slotsByDay, loading, error, refetch, showPrevious, showNext } = useMonthSlots(
    source,
    chosenDay
  )
  const freeDays = [...slotsByDay.keys()]
  const day = freeDays.find((free) => free === chosenDay) ?? freeDays.at(0)
  const monthName = formatDay(`${month}-01`, { month: 'long' })

  if (error) return <FailureState error={error} queryResult={{ refetch }} />
  return (
    <div aria-busy={loading} className="grid grid-cols-1 gap-6 sm:grid-cols-[minmax(0,1fr)_12rem]">
      <div className="sm:min-h-[28rem]">
        <div className="mb-3 flex items-center">
          <h2 aria-live="polite" className="flex-1 text-base font-semibold">
            {monthName} <span className="font-normal text-muted">{month.slice(0, 4)}</span>
          </h2>
          <IconButton
            icon={ChevronLeft}
            label="Previous month"
            disabled={!showPrevious}
            onClick={showPrevious}
          />
          <IconButton
            icon={ChevronRight}
            label="Next month"
            disabled={!showNext}
            onClick={showNext}
          />
        </div>
        <MonthGrid
          month={month}
          today={toDayInZone(zone)}
          freeDays={freeDays}
          selected={day}
          onSelect={setChosenDay}
        />
      </div>
      <div className="flex flex-col">
        {day ? (
          <>
            <h2 className="text-base font-semibold sm:mt-1.5">
              {formatDay(day, { weekday: 'long', month: 'short', day: 'numeric' })}
            </h2>
            <p className="mb-3 mt-0.5 text-xs text-muted">{formatZone(zone)}</p>
            <Times key={day} slots={slotsByDay.get(day) ?? []} zone={zone} onPick={onPick} />
          </>
        ) : (
          <p role="status" className="py-2 text-muted">
            {loading ? 'Finding free times…' : `No free times in ${monthName}.`}
          </p>
        )}
      </div>
    </div>
  )
}
