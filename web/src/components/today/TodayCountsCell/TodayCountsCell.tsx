import { AlertCircle, CalendarClock, Megaphone, MessageCircle } from 'lucide-react'
import type { TodayCountsQuery, TodayCountsQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatNumber } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { FailureState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<TodayCountsQuery, TodayCountsQueryVariables> = gql`
  query TodayCountsQuery {
    requestCount
    unreadCount
    attentionCount
    postCounts {
      state
      count
    }
  }
`

export const beforeQuery = (): PollOptions<TodayCountsQueryVariables> => poll({}, 15)

export const isEmpty = (): boolean => false

export const Loading = (): JSX.Element => <div className="h-32 sm:h-[3.625rem]" />
export const Failure = FailureState

export function Success(
  counts: CellSuccessProps<TodayCountsQuery, TodayCountsQueryVariables>
): JSX.Element {
  const posts = counts.postCounts.filter(({ state }) => state === 'review' || state === 'draft')
  const tiles = [
    { label: 'To approve', icon: CalendarClock, to: '#requests', count: counts.requestCount },
    { label: 'Unread texts', icon: MessageCircle, to: routes.inbox(), count: counts.unreadCount },
    {
      label: 'Posts to review',
      icon: Megaphone,
      to: routes.posts(),
      count: posts.reduce((sum, p) => sum + p.count, 0),
    },
    {
      label: 'Needs attention',
      icon: AlertCircle,
      to: routes.attention(),
      count: counts.attentionCount,
    },
  ]
  return (
    <nav aria-label="Waiting for you" className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      {tiles.map(({ label, icon: Icon, to, count }) => {
        const content = (
          <>
            <Icon aria-hidden size={18} className={count > 0 ? 'text-accent-600' : 'text-muted'} />
            <span className="min-w-0">
              <span className="block text-lg font-semibold leading-6 tabular-nums">
                {formatNumber(count)}
              </span>{' '}
              <span className="block truncate text-xs text-muted">{label}</span>
            </span>
          </>
        )
        const className =
          'flex items-center gap-3 rounded-xl border bg-white px-3.5 py-2 shadow-card hover:bg-canvas'
        return to.startsWith('#') ? (
          <a key={label} href={to} className={className}>
            {content}
          </a>
        ) : (
          <Link key={label} to={to} className={className}>
            {content}
          </Link>
        )
      })}
    </nav>
  )
}
