import { Filter } from 'lucide-react'
import type { FunnelsQuery, FunnelsQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { Card, EmptyState, FailureState, LoadingState } from 'src/ui'

import { Funnel } from '../Funnel'

export const QUERY: TypedDocumentNode<FunnelsQuery, FunnelsQueryVariables> = gql`
  query FunnelsQuery($propertyId: String) {
    funnels(propertyId: $propertyId) {
      listingId
      address
      networks {
        network
        posts
        visits
        bookings
        completed
      }
    }
  }
`

export const beforeQuery = (variables: FunnelsQueryVariables): LiveQuery<FunnelsQueryVariables> =>
  live(variables, 15)

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Filter} title="Nothing has been posted yet">
    Each post’s link is counted here, without cookies.
  </EmptyState>
)

export const Success = ({
  funnels,
}: CellSuccessProps<FunnelsQuery, FunnelsQueryVariables>): JSX.Element => (
  <div className="space-y-4">
    {funnels.map(({ listingId, address, networks }) => (
      <Card key={listingId} className="space-y-3">
        <Link to={routes.listing({ id: listingId })} className="font-semibold hover:underline">
          {address}
        </Link>
        <Funnel label={`Results of ${address}`} networks={networks} />
      </Card>
    ))}
  </div>
)
