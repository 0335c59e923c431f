import type { ListingsInReviewQuery, ListingStatus } from 'types/graphql'

import { Link, navigate, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { STATUSES } from 'src/components/listings/listing'
import ListingsCell from 'src/components/listings/ListingsCell'
import { poll } from 'src/lib/poll'
import { Select } from 'src/ui/controls'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'
import { Tabs } from 'src/ui/Tabs'

const IN_REVIEW: TypedDocumentNode<ListingsInReviewQuery> = gql`
  query ListingsInReviewQuery {
    listingsInReview
  }
`

type Filters = { show?: string; status?: string; search?: string; feed?: string }

const STATUS_OPTIONS = [
  { value: '', label: 'Any status' },
  ...Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
]

function ListingsPage({ show, status, search, feed }: Filters): JSX.Element {
  const inReview = useQuery(IN_REVIEW, poll({}, 5)).data?.listingsInReview
  const filter = (change: Filters): void => {
    const kept = Object.entries({ show, status, search, feed, ...change }).filter(
      ([, value]) => value
    )
    navigate(`${routes.listings()}?${new URLSearchParams(kept as string[][])}`, { replace: true })
  }

  return (
    <>
      <PageHeader
        title="Listings"
        description={
          feed && (
            <>
              From one feed.{' '}
              <Link to={routes.listings()} className="link">
                Show every feed
              </Link>
            </>
          )
        }
      />
      <div className="flex flex-wrap items-center gap-3">
        <Tabs
          label="Which listings"
          value={show ?? ''}
          onChange={(value) => filter({ show: value })}
          tabs={[
            { value: '', label: 'All' },
            { value: 'ours', label: 'Ours' },
            { value: 'review', label: 'Needs review', count: inReview || undefined },
          ]}
        />
        <div className="flex min-w-0 flex-1 basis-80 flex-wrap gap-3">
          <div className="min-w-0 flex-1 basis-56">
            <SearchInput
              label="Address or MLS number"
              defaultValue={search}
              onSearch={(text) => filter({ search: text })}
            />
          </div>
          <Select
            label="Status"
            hideLabel
            options={STATUS_OPTIONS}
            value={status ?? ''}
            onChange={({ target }) => filter({ status: target.value })}
          />
        </div>
      </div>
      <ListingsCell
        search={search}
        feedId={feed}
        status={status && status in STATUSES ? (status as ListingStatus) : undefined}
        isOurs={show === 'ours' || undefined}
        needsReview={show === 'review' || undefined}
      />
    </>
  )
}

export default ListingsPage
