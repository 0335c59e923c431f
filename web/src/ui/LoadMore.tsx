import { useEffect, useState } from 'react'

import type { ObservableQuery } from '@apollo/client'

import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'

import { Button } from './Button'

type Query = ObservableQuery<Record<string, { nodes: unknown[] }>>

interface LoadMoreProps {
  /** Names the query's top-level field that holds the page. The query must take `$after`. */
  field: string
  page: { nodes: unknown[]; nextCursor?: string | null }
  queryResult?: object
}

const showError = (error: unknown): void => void toast.error(describeError(error).message)

export function LoadMore({ field, page, queryResult }: LoadMoreProps): JSX.Element | null {
  const query = (queryResult as { observable: Query }).observable
  const [loading, setLoading] = useState(false)
  const [firstPageSize, setFirstPageSize] = useState(Infinity)
  const [pollInterval] = useState(query.options.pollInterval)

  // Polling pauses after "Show more", because it would cut the list back to its first page.
  const paused = Boolean(pollInterval) && (loading || page.nodes.length > firstPageSize)
  useEffect(() => {
    if (!paused || !pollInterval) return undefined
    query.stopPolling()
    return () => query.startPolling(pollInterval)
  }, [paused, pollInterval, query])

  async function load(): Promise<void> {
    setFirstPageSize(Math.min(firstPageSize, page.nodes.length))
    setLoading(true)
    await query
      .fetchMore({
        variables: { after: page.nextCursor },
        updateQuery: (shown, { fetchMoreResult: next }) => ({
          ...next,
          [field]: { ...next[field], nodes: [...shown[field].nodes, ...next[field].nodes] },
        }),
      })
      .catch(showError)
    setLoading(false)
  }

  if (!page.nextCursor && !paused) return null
  return (
    <div className="flex flex-col items-center gap-2">
      {page.nextCursor && (
        <Button loading={loading} onClick={load}>
          Show more
        </Button>
      )}
      {paused && !loading && (
        <p className="text-muted">
          Updates are paused.{' '}
          <button type="button" className="link" onClick={() => query.refetch().catch(showError)}>
            Back to the latest
          </button>
        </p>
      )}
    </div>
  )
}
