import { useState } from 'react'

import { useQuery } from '@redwoodjs/web'

import { useDebounced } from 'src/lib/useDebounced'

import { type Correct, type Corrections, type Mapping, MAPPING_QUERY } from './mapping'

const TYPING_PAUSE_MS = 250

interface Draft {
  /** Holds the corrections as typed, including blank ones. */
  typed: Corrections
  corrections: Corrections
  isChanged: boolean
  /** Holds the mapping with the draft applied. */
  mapping: Mapping
  error?: Error
  correct: Correct
  discard: () => void
}

const withoutBlanks = (draft: Corrections): Corrections => ({
  ...draft,
  defaults: Object.fromEntries(Object.entries(draft.defaults).filter(([, text]) => text.trim())),
})

/** Tracks unsaved corrections and fetches a preview of them. */
export function useMappingDraft(feedId: string, saved: Mapping): Draft {
  const [draft, setDraft] = useState<Corrections | null>(null)
  const debounced = useDebounced(draft, TYPING_PAUSE_MS)

  const { data, previousData, error } = useQuery(MAPPING_QUERY, {
    variables: { feedId, corrections: debounced && withoutBlanks(debounced) },
    skip: !debounced,
  })
  const typed = draft ?? (saved.corrections as Corrections)

  const correct: Correct = (kind, key, value) => {
    const entries = Object.entries({ ...typed[kind], [key]: value })
    const kept = entries.filter(([, entry]) => entry !== undefined)
    setDraft({ ...typed, [kind]: Object.fromEntries(kept) })
  }

  return {
    typed,
    corrections: withoutBlanks(typed),
    isChanged: draft !== null,
    mapping: (draft && debounced && (data ?? previousData)?.feedMapping) || saved,
    error,
    correct,
    discard: () => setDraft(null),
  }
}
