import { useEffect, useState } from 'react'

import { dayIn } from './days'

/** Follows midnight, for a page that stays open overnight. */
export function useToday(zone: string): string {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 60_000)
    return () => clearInterval(timer)
  }, [])
  return dayIn(zone, now)
}
