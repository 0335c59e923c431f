import type { ReactNode } from 'react'

import clsx from 'clsx'

import { formatDay, toDayInZone } from 'src/lib/days'
import { formatLongDate, formatTimeRange } from 'src/lib/format'

import { type Slot, formatVisitorTime } from './slots'

interface ChosenTimeProps {
  slot: Slot
  zone: string
  action?: ReactNode
}

export function ChosenTime({
  slot: { startsAt, endsAt },
  zone,
  action,
}: ChosenTimeProps): JSX.Element {
  const day = toDayInZone(zone, startsAt)
  const visitorClock = formatVisitorTime(startsAt, zone)
  return (
    <div className="flex items-center gap-3 rounded-xl border bg-canvas p-3">
      <div
        aria-hidden
        className={clsx(
          'w-11 shrink-0 overflow-hidden rounded-lg border bg-white text-center',
          action && 'max-sm:hidden'
        )}
      >
        <div className="bg-accent-600 text-[10px] font-semibold uppercase leading-4 tracking-wide text-white">
          {formatDay(day, { month: 'short' })}
        </div>
        <div className="text-lg font-semibold">{formatDay(day, { day: 'numeric' })}</div>
      </div>
      <div className="min-w-0 flex-1">
        <p className="font-semibold">{formatLongDate(startsAt, zone)}</p>
        <p className="text-muted">{formatTimeRange(startsAt, endsAt, zone)}</p>
        {visitorClock && <p className="text-xs text-muted">{visitorClock} your time</p>}
      </div>
      {action}
    </div>
  )
}
