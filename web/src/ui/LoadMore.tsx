import { useState } from 'react'

import type { ObservableQuery } from '@apollo/client'

import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'

import { Button } from './Button'

type Pages = Record<string, { nodes: unknown[] }>

interface LoadMoreProps {
  /** The query's top-level field that holds the page. The query must take `$after`. */
  field: string
  page: { nextCursor?: string | null }
  queryResult?: { fetchMore?: unknown; stopPolling?: () => void }
}

export function LoadMore({ field, page, queryResult }: LoadMoreProps): JSX.Element | null {
  const [loading, setLoading] = useState(false)
  if (!page.nextCursor) return null

  async function load(): Promise<void> {
    const fetchMore = queryResult?.fetchMore as ObservableQuery<Pages>['fetchMore']
    // A poll would cut the list back to its first page while it is being read.
    queryResult?.stopPolling?.()
    setLoading(true)
    await fetchMore({
      variables: { after: page.nextCursor },
      updateQuery: (shown, { fetchMoreResult: next }) => ({
        ...next,
        [field]: { ...next[field], nodes: [...shown[field].nodes, ...next[field].nodes] },
      }),
    }).catch((error) => toast.error(describeError(error).message))
    setLoading(false)
  }

  return (
    <div className="flex justify-center">
      <Button loading={loading} onClick={load}>
        Show more
      </Button>
    </div>
  )
}
