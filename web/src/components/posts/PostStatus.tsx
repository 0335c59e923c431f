import type { PostQuery } from 'types/graphql'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Notice } from 'src/ui'

import { Concerns } from './Concerns'
import { NETWORK_LABELS } from './labels'

/** Where a post stands, and why. */
export function PostStatus({ post }: { post: PostQuery['post'] }): JSX.Element {
  const { timeZone } = useMe()
  const { state, reason, dueAt, postedAt, concerns } = post
  const network = NETWORK_LABELS[post.account.network]
  const say = (title: string, tone?: 'success' | 'warning' | 'danger'): JSX.Element => (
    <Notice title={title} tone={tone}>
      {reason}
    </Notice>
  )

  if (post.publishing) return say(`Publishing to ${network}`)
  if (post.retracting) return say(`Deleting from ${network}`)
  if (post.outcomeUnknown)
    return say(`It may or may not be on ${network}. Look there first.`, 'danger')
  switch (state) {
    case 'review':
      return concerns.length > 0 ? (
        <Concerns concerns={concerns} />
      ) : (
        say('Check this post', 'warning')
      )
    case 'draft':
      return (
        <Notice title="Waiting for approval">
          Once approved, it goes out at the next free time in the posting hours.
        </Notice>
      )
    case 'scheduled':
      return dueAt ? say(`Goes out ${formatDateTime(dueAt, timeZone)}`) : say('On hold', 'warning')
    case 'posted':
      return say(
        `Posted ${formatDateTime(postedAt ?? '', timeZone)}`,
        reason ? 'warning' : 'success'
      )
    case 'failed':
      return say('It was not published', 'danger')
    case 'skipped':
      return say('It will not be published')
    case 'retracted':
      return say(`It was deleted from ${network}`)
  }
}
