import type { ReportWeek } from 'types/graphql'

import { formatDay } from 'src/lib/days'
import { plural } from 'src/lib/format'

/** Plain boxes, which print as they look and need no chart library. */
export function WeeksChart({ weeks }: { weeks: ReportWeek[] }): JSX.Element {
  const most = Math.max(1, ...weeks.map(({ showings }) => showings))
  return (
    <ol className="flex items-end gap-1.5 text-center text-xs">
      {weeks.map(({ startsOn, showings }) => {
        const monday = formatDay(startsOn, { month: 'short', day: 'numeric' })
        return (
          <li key={startsOn} className="min-w-0 flex-1">
            <span className="sr-only">{`Week of ${monday}: ${plural(showings, 'showing')}`}</span>
            <div aria-hidden>
              <p className="font-medium tabular-nums">{showings}</p>
              <div
                className="mx-auto my-1 min-h-0.5 max-w-16 rounded-t bg-accent-500 [print-color-adjust:exact]"
                style={{ height: `${(6 * showings) / most}rem` }}
              />
              <p className="text-[11px] leading-tight text-muted">{monday}</p>
            </div>
          </li>
        )
      })}
    </ol>
  )
}
