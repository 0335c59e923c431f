import type { PostQuery } from 'types/graphql'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Notice } from 'src/ui/Notice'

import { NETWORK_LABELS } from './labels'
import { FairHousingNotice } from './PostText'

/** Shows a post's state and the reason for it. */
export function PostStatus({ post }: { post: PostQuery['post'] }): JSX.Element {
  const { timeZone } = useMe()
  const { state, reason, dueAt, postedAt, concerns } = post
  const network = NETWORK_LABELS[post.account.network]
  const renderNotice = (title: string, tone?: 'success' | 'warning' | 'danger'): JSX.Element => (
    <Notice title={title} tone={tone}>
      {reason}
    </Notice>
  )

  if (post.publishing) return renderNotice(`Publishing to ${network}`)
  if (post.retracting) return renderNotice(`Deleting from ${network}`)
  if (post.outcomeUnknown)
    return renderNotice(`It may or may not be on ${network}. Check there first.`, 'danger')
  switch (state) {
    case 'review':
      return concerns.length > 0 ? (
        <FairHousingNotice concerns={concerns} />
      ) : (
        renderNotice('Check this post', 'warning')
      )
    case 'draft':
      return (
        <Notice title="Waiting for approval">
          Once approved, it goes out at the next free time in the posting hours.
        </Notice>
      )
    case 'scheduled':
      return dueAt
        ? renderNotice(`Goes out ${formatDateTime(dueAt, timeZone)}`)
        : renderNotice('Paused', 'warning')
    case 'posted':
      return renderNotice(
        `Posted ${formatDateTime(postedAt ?? '', timeZone)}`,
        reason ? 'warning' : 'success'
      )
    case 'failed':
      return renderNotice('It was not published', 'danger')
    case 'skipped':
      return renderNotice('It will not be published')
    case 'retracted':
      return renderNotice(`It was deleted from ${network}`)
  }
}
