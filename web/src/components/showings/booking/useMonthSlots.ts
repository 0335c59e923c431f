import { useEffect, useMemo, useState } from 'react'

import type { AvailableSlotsQuery, AvailableSlotsQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { addDays, addMonths, toDayInZone, toMonth } from 'src/lib/days'

import type { Slot } from './slots'

const QUERY: TypedDocumentNode<AvailableSlotsQuery, AvailableSlotsQueryVariables> = gql`
  query AvailableSlotsQuery(
    $propertyId: String!
    $from: DateTime!
    $to: DateTime!
    $manageToken: String
  ) {
    availableSlots(propertyId: $propertyId, from: $from, to: $to, manageToken: $manageToken) {
      startsAt
      endsAt
    }
  }
`

export interface SlotSource {
  property: { id: string; timeZone: string; horizonDays: number }
  /** Names the showing being moved, so that its current time does not block other times. */
  moving?: { manageToken: string; startsAt: string }
}

interface MonthSlots {
  month: string
  /** Holds only the days that have a free time, in order. */
  slotsByDay: Map<string, Slot[]>
  loading: boolean
  error?: Error
  refetch: () => Promise<unknown>
  showPrevious?: () => void
  showNext?: () => void
}

export function useMonthSlots({ property, moving }: SlotSource, startDay?: string): MonthSlots {
  const { id, timeZone, horizonDays } = property
  const today = toDayInZone(timeZone)
  const [month, setMonth] = useState(toMonth(startDay ?? today))
  const [browsing, setBrowsing] = useState(false)
  const hasNext = month < toMonth(addDays(today, horizonDays))

  const { data, error, refetch } = useQuery(QUERY, {
    fetchPolicy: 'no-cache',
    variables: {
      propertyId: id,
      // An extra day at each end covers the month in every time zone.
      from: `${addDays(`${month}-01`, -1)}T00:00:00Z`,
      to: `${addMonths(month, 1)}-02T00:00:00Z`,
      manageToken: moving?.manageToken,
    },
  })

  const slotsByDay = useMemo(() => {
    const days = new Map<string, Slot[]>()
    for (const slot of data?.availableSlots ?? []) {
      const day = toDayInZone(timeZone, slot.startsAt)
      if (toMonth(day) !== month || slot.startsAt === moving?.startsAt) continue
      days.set(day, [...(days.get(day) ?? []), slot])
    }
    return days
  }, [data, month, timeZone, moving?.startsAt])

  // Skips to the first month with a free time, until the visitor changes the month themselves.
  const skip = Boolean(data) && slotsByDay.size === 0 && hasNext && !browsing
  useEffect(() => {
    if (skip) setMonth(addMonths(month, 1))
  }, [skip, month])

  const moveByMonths = (count: number) => (): void => {
    setBrowsing(true)
    setMonth(addMonths(month, count))
  }

  return {
    month,
    slotsByDay,
    loading: skip || (!data && !error),
    error,
    refetch,
    showPrevious: month > toMonth(today) ? moveByMonths(-1) : undefined,
    showNext: hasNext ? moveByMonths(1) : undefined,
  }
}
