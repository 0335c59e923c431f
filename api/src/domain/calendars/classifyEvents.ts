import type { Calendar, EventPlacement } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import type { RemoteEvent } from 'src/providers/calendar/provider'

/** Returns whether an event that Porchlight did not write makes the agent busy. */
export function isBusyEvent(event: RemoteEvent, blockedIds: string[]): boolean {
  if (event.status === 'canceled' || event.response === 'declined') return false
  if (event.end === event.start) return false
  return !event.markedFree || blockedIds.includes(event.seriesId ?? event.id)
}

/** Returns the placements of the events that Porchlight wrote, keyed by the provider's event ID. */
export async function findPlacements(
  tx: Tx,
  { agentId }: Calendar,
  events: RemoteEvent[]
): Promise<Map<string, EventPlacement>> {
  if (events.length === 0) return new Map()
  const placements = await tx.eventPlacement.findMany({
    where: {
      calendar: { agentId },
      OR: [
        { key: { in: events.flatMap(({ key }) => key ?? []) } },
        { externalId: { in: events.map(({ id }) => id) } },
      ],
    },
  })
  return new Map(
    placements.flatMap((placement) => {
      const id = placement.externalId ?? events.find(({ key }) => key === placement.key)?.id
      return id ? [[id, placement]] : []
    })
  )
}
