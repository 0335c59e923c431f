import { useEffect, useState } from 'react'

import { toDayInZone } from './days'

/** Returns today's date and updates it at midnight, for a page that stays open overnight. */
export function useToday(zone: string): string {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 60_000)
    return () => clearInterval(timer)
  }, [])
  return toDayInZone(zone, now)
}
