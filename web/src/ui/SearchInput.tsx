import { useLayoutEffect, useRef } from 'react'

import { Search } from 'lucide-react'

const TYPING_PAUSE_MS = 250

interface SearchInputProps {
  label: string
  defaultValue?: string
  /** This is called when typing pauses. */
  onSearch: (text: string) => void
}

export function SearchInput({ label, defaultValue, onSearch }: SearchInputProps): JSX.Element {
  const timer = useRef<number>()
  // Unlike with useEffect, this cleanup also runs while the next page's code is still loading.
  useLayoutEffect(() => () => clearTimeout(timer.current), [])

  function searchSoon(text: string): void {
    clearTimeout(timer.current)
    timer.current = window.setTimeout(() => onSearch(text.trim()), TYPING_PAUSE_MS)
  }

  return (
    <div className="relative w-full sm:max-w-xs">
      <Search
        aria-hidden
        size={16}
        className="pointer-events-none absolute left-3 top-1/2 -translate-y-1/2 text-muted"
      />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        defaultValue={defaultValue}
        onChange={(event) => searchSoon(event.target.value)}
        className="control pl-9"
      />
    </div>
  )
}
