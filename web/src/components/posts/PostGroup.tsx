import type { PostsQuery } from 'types/graphql'

import { routes } from '@redwoodjs/router'

import { formatDateTime, formatRelative, plural } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, List, ListRow } from 'src/ui'

import { ApproveAll } from './ApproveAll'
import { NETWORK_LABELS, STATES } from './labels'
import { NetworkIcon } from './NetworkIcon'

export type ListedPost = PostsQuery['posts']['nodes'][number]

function summary({ reason, dueAt, postedAt, text }: ListedPost, zone: string): string {
  if (reason) return reason
  if (postedAt) return `Posted ${formatDateTime(postedAt, zone)}`
  return dueAt ? `Goes out ${formatDateTime(dueAt, zone)}` : text
}

/** The posts of one event of one listing. */
export function PostGroup({ posts }: { posts: ListedPost[] }): JSX.Element {
  const { timeZone } = useMe()
  const [{ headline, address, createdAt, imageUrls }] = posts
  return (
    <section aria-label={`${headline}: ${address}`} className="space-y-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <div className="h-12 w-[4.5rem] shrink-0 overflow-hidden rounded-lg bg-stone-200">
          {imageUrls[0] && (
            <img src={imageUrls[0]} alt="" loading="lazy" className="size-full object-cover" />
          )}
        </div>
        <div className="min-w-0 flex-1 basis-40">
          <h2 className="font-semibold">{address}</h2>
          <p className="text-muted">
            {headline} · {formatRelative(createdAt)}
          </p>
        </div>
        <ApproveAll posts={posts} size="sm" label={(count) => `Approve ${plural(count, 'post')}`} />
      </div>
      <List>
        {posts.map((post) => (
          <ListRow
            key={post.id}
            to={routes.post({ id: post.id })}
            leading={<NetworkIcon network={post.account.network} />}
            title={`${NETWORK_LABELS[post.account.network]} · ${post.account.name}`}
            subtitle={summary(post, timeZone)}
            trailing={<Badge tone={STATES[post.state].tone}>{STATES[post.state].label}</Badge>}
          />
        ))}
      </List>
    </section>
  )
}
