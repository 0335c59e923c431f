import { useEffect, useState } from 'react'

import { useQuery } from '@redwoodjs/web'

import { type Correct, type Corrections, type Mapping, MAPPING_QUERY } from './mapping'

const TYPING_PAUSE_MS = 250

interface Draft {
  /** As typed, blanks included. */
  typed: Corrections
  corrections: Corrections
  isChanged: boolean
  /** The mapping as it would be with the draft. */
  mapping: Mapping
  error?: Error
  correct: Correct
  discard: () => void
}

const withoutBlanks = (draft: Corrections): Corrections => ({
  ...draft,
  defaults: Object.fromEntries(Object.entries(draft.defaults).filter(([, text]) => text.trim())),
})

/** Corrections that are not saved yet, with a preview that follows them. */
export function useDraft(feedId: string, saved: Mapping): Draft {
  const [draft, setDraft] = useState<Corrections | null>(null)
  const [settled, setSettled] = useState(draft)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(draft), TYPING_PAUSE_MS)
    return () => clearTimeout(timer)
  }, [draft])

  const { data, previousData, error } = useQuery(MAPPING_QUERY, {
    variables: { feedId, corrections: settled && withoutBlanks(settled) },
    skip: !settled,
  })
  const typed = draft ?? (saved.corrections as Corrections)

  const correct: Correct = (part, key, value) => {
    const entries = Object.entries({ ...typed[part], [key]: value })
    const kept = entries.filter(([, entry]) => entry !== undefined)
    setDraft({ ...typed, [part]: Object.fromEntries(kept) })
  }

  return {
    typed,
    corrections: withoutBlanks(typed),
    isChanged: draft !== null,
    mapping: (draft && settled && (data ?? previousData)?.feedMapping) || saved,
    error,
    correct,
    discard: () => setDraft(null),
  }
}
