import { Settings2 } from 'lucide-react'
import type { PostCountsQuery, PostCountsQueryVariables, PostState } from 'types/graphql'

import { Link, navigate, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { STATES } from 'src/components/posts/labels'
import PostsCell from 'src/components/posts/PostsCell'
import { poll } from 'src/lib/poll'
import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { Tabs } from 'src/ui/Tabs'

const COUNTS: TypedDocumentNode<PostCountsQuery, PostCountsQueryVariables> = gql`
  query PostCountsQuery($listingId: String) {
    postCounts(listingId: $listingId) {
      state
      count
    }
  }
`

const TABS: { value: string; label: string; states: PostState[] }[] = [
  { value: 'waiting', label: 'To approve', states: ['review', 'draft'] },
  { value: 'scheduled', label: 'Scheduled', states: ['scheduled'] },
  { value: 'posted', label: 'Posted', states: ['posted'] },
  { value: 'failed', label: 'Failed', states: ['failed'] },
  { value: 'withdrawn', label: 'Skipped or deleted', states: ['skipped', 'retracted'] },
  { value: 'all', label: 'All', states: Object.keys(STATES) as PostState[] },
]

function PostsPage({ tab, listingId }: { tab?: string; listingId?: string }): JSX.Element {
  const listingFilter: { listingId?: string } = listingId ? { listingId } : {}
  const counts = useQuery(COUNTS, poll(listingFilter)).data?.postCounts
  const shown = TABS.find(({ value }) => value === (tab ?? (listingId && 'all'))) ?? TABS[0]
  const tabs = TABS.map(({ value, label, states }) => ({
    value,
    label,
    count: counts
      ?.filter(({ state }) => states.includes(state))
      .reduce((sum, { count }) => sum + count, 0),
  }))
  const show = (value: string): void =>
    navigate(routes.posts({ tab: value, ...listingFilter }), { replace: true })

  return (
    <>
      <PageHeader
        title="Posts"
        description={
          listingId ? (
            <>
              For one listing.{' '}
              <Link to={routes.posts()} className="link">
                Show every listing
              </Link>
            </>
          ) : (
            'Posts about your listings on Facebook, Instagram, X and LinkedIn.'
          )
        }
        actions={
          <LinkButton to={routes.postingSettings()} icon={Settings2}>
            Posting settings
          </LinkButton>
        }
      />
      <Tabs label="State" tabs={tabs} value={shown.value} onChange={show} />
      <PostsCell key={shown.value} states={shown.states} {...listingFilter} />
    </>
  )
}

export default PostsPage
