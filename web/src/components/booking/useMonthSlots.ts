import { useEffect, useMemo, useState } from 'react'

import type { AvailableSlotsQuery, AvailableSlotsQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { addDays, addMonths, dayIn, monthOf } from 'src/lib/days'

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
  /** Names a showing that is being moved, so that it does not stand in its own way. */
  moving?: { manageToken: string; startsAt: string }
}

interface MonthSlots {
  month: string
  /** Only days with a free time, in order. */
  slotsByDay: Map<string, Slot[]>
  loading: boolean
  error?: Error
  refetch: () => Promise<unknown>
  showPrevious?: () => void
  showNext?: () => void
}

export function useMonthSlots({ property, moving }: SlotSource, startDay?: string): MonthSlots {
  const { id, timeZone, horizonDays } = property
  const today = dayIn(timeZone)
  const [month, setMonth] = useState(monthOf(startDay ?? today))
  const [browsing, setBrowsing] = useState(false)
  const hasNext = month < monthOf(addDays(today, horizonDays))

  const { data, error, refetch } = useQuery(QUERY, {
    fetchPolicy: 'no-cache',
    variables: {
      propertyId: id,
      // A day's margin at each end covers the month in every zone.
      from: `${addDays(`${month}-01`, -1)}T00:00:00Z`,
      to: `${addMonths(month, 1)}-02T00:00:00Z`,
      manageToken: moving?.manageToken,
    },
  })

  const slotsByDay = useMemo(() => {
    const days = new Map<string, Slot[]>()
    for (const slot of data?.availableSlots ?? []) {
      const day = dayIn(timeZone, slot.startsAt)
      if (monthOf(day) !== month || slot.startsAt === moving?.startsAt) continue
      days.set(day, [...(days.get(day) ?? []), slot])
    }
    return days
  }, [data, month, timeZone, moving?.startsAt])

  // Until the visitor turns the page themselves, open on the first month that has a free time.
  const skip = Boolean(data) && slotsByDay.size === 0 && hasNext && !browsing
  useEffect(() => {
    if (skip) setMonth(addMonths(month, 1))
  }, [skip, month])

  const turn = (count: number) => (): void => {
    setBrowsing(true)
    setMonth(addMonths(month, count))
  }

  return {
    month,
    slotsByDay,
    loading: skip || (!data && !error),
    error,
    refetch,
    showPrevious: month > monthOf(today) ? turn(-1) : undefined,
    showNext: hasNext ? turn(1) : undefined,
  }
}
