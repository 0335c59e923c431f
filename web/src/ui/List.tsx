import { type ReactNode, useEffect, useState } from 'react'

import type { ObservableQuery } from '@apollo/client'
import clsx from 'clsx'

import { Link } from '@redwoodjs/router'
import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'

import { Button } from './Button'
import { SURFACE } from './Card'

export const List = ({ children }: { children: ReactNode }): JSX.Element => (
  <ul className={clsx(SURFACE, 'divide-y overflow-hidden')}>{children}</ul>
)

interface ListRowProps {
  title: ReactNode
  subtitle?: ReactNode
  to?: string
  leading?: ReactNode
  trailing?: ReactNode
  actions?: ReactNode
  children?: ReactNode
}

/** The title's link is stretched over the row, so that buttons need not be nested in a link. */
const STRETCHED =
  'after:absolute after:inset-0 after:rounded-xl focus-visible:outline-none focus-visible:after:ring-2 focus-visible:after:ring-inset focus-visible:after:ring-accent-600'

export const ListRow = ({
  title,
  subtitle,
  to,
  leading,
  trailing,
  actions,
  children,
}: ListRowProps): JSX.Element => (
  <li
    className={clsx(
      'relative flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5',
      to && 'hover:bg-canvas'
    )}
  >
    <div className="flex min-w-0 flex-1 basis-56 items-center gap-3">
      {leading}
      <div className="min-w-0 flex-1">
        <div className="truncate font-medium">
          {to ? (
            <Link to={to} className={STRETCHED}>
              {title}
            </Link>
          ) : (
            title
          )}
        </div>
        {subtitle && <div className="line-clamp-2 text-muted sm:line-clamp-1">{subtitle}</div>}
        {children}
      </div>
      {trailing && (
        <div className="flex shrink-0 flex-col items-end gap-x-3 gap-y-1 text-xs tabular-nums text-muted sm:flex-row sm:items-center">
          {trailing}
        </div>
      )}
    </div>
    {actions && <div className="relative flex flex-wrap items-center gap-2">{actions}</div>}
  </li>
)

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
