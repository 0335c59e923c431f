import { useEffect, useState } from 'react'

import { useWatch } from '@redwoodjs/forms'

const TYPING_PAUSE_MS = 300

/** The form's `wording`, as it was when typing last paused. */
export function useSettledWording(): string {
  const wording: string = useWatch({ name: 'wording' }) ?? ''
  const [settled, setSettled] = useState(wording)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(wording), TYPING_PAUSE_MS)
    return () => clearTimeout(timer)
  }, [wording])
  return settled
}
