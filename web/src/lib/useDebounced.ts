import { useEffect, useState } from 'react'

/** Returns the value as it was when typing last paused. */
export function useDebounced<Value>(value: Value, pauseMs = 300): Value {
  const [debounced, setDebounced] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), pauseMs)
    return () => clearTimeout(timer)
  }, [value, pauseMs])
  return debounced
}
