import { computeRequiredGap, type ShowingSpacing } from '../availability/schedule'
import { estimateTravelTime } from '../availability/travelTime'

interface CandidateStop extends ShowingSpacing {
  length: number
  /** These are the stop's free start times, in order. */
  starts: number[]
}

interface ScheduledStop<Stop> {
  stop: Stop
  start: number
}

/**
 * Returns the order with the least driving in which every stop has a free start, or null if there
 * is none. The earliest end breaks ties. Eight stops have only 40,320 orders to search.
 */
export function findShortestTour<Stop extends CandidateStop>(
  stops: Stop[]
): ScheduledStop<Stop>[] | null {
  const gap = stops.map((a) => stops.map((b) => computeRequiredGap(a, b)))
  const drive = stops.map((a) => stops.map((b) => estimateTravelTime(a, b)))
  const order: number[] = []
  const starts: number[] = []
  let best = { driving: Infinity, end: Infinity, order: [] as number[], starts: [] as number[] }

  function extend(driving: number, end: number): void {
    if (driving > best.driving || (driving === best.driving && end >= best.end)) return
    if (order.length === stops.length)
      best = { driving, end, order: [...order], starts: [...starts] }

    stops.forEach((stop, next) => {
      if (order.includes(next)) return
      // All earlier stops count, so a stop with no location cannot hide the drive around it.
      const ready = Math.max(...order.map((at, i) => starts[i] + stops[at].length + gap[at][next]))
      const start = stop.starts.find((candidate) => candidate >= ready)
      if (start === undefined) return
      const leg = order.length > 0 ? drive[order[order.length - 1]][next] : 0
      order.push(next)
      starts.push(start)
      extend(driving + leg, start + stop.length)
      order.pop()
      starts.pop()
    })
  }
  extend(0, -Infinity)
  if (best.order.length === 0) return null

  // Each stop starts as early as possible. Moving them toward the last one removes the waits.
  const visits = best.order.map((at, i) => ({ stop: stops[at], start: best.starts[i] }))
  for (let i = visits.length - 2; i >= 0; i--) {
    const { stop } = visits[i]
    const leaveBy = Math.min(
      ...visits.slice(i + 1).map((v) => v.start - computeRequiredGap(stop, v.stop))
    )
    visits[i].start = stop.starts.findLast((start) => start + stop.length <= leaveBy) as number
  }
  return visits
}
