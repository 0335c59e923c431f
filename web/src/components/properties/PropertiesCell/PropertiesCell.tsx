import { Home } from 'lucide-react'
import type { PropertiesQuery, PropertiesQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatCount, splitAddress } from 'src/lib/format'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { BookingBadge } from '../BookingBadge'

export const QUERY: TypedDocumentNode<PropertiesQuery, PropertiesQueryVariables> = gql`
  query PropertiesQuery($search: String, $after: String) {
    properties(search: $search, after: $after) {
      nodes {
        id
        address
        agentName
        photoUrl
        bookingOpen
        bookingMode
        comingShowings
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ properties }: PropertiesQuery): boolean => properties.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = ({ search }: PropertiesQueryVariables): JSX.Element =>
  search ? (
    <EmptyState icon={Home} title={`No address matches “${search}”`} />
  ) : (
    <EmptyState icon={Home} title="No properties yet">
      Add one to get its booking link. Your listings from an MLS feed appear here automatically.
    </EmptyState>
  )

export const Success = ({
  properties,
  queryResult,
}: CellSuccessProps<PropertiesQuery, PropertiesQueryVariables>): JSX.Element => (
  <>
    <List>
      {properties.nodes.map((property) => {
        const { street, place } = splitAddress(property.address)
        return (
          <ListRow
            key={property.id}
            to={routes.property({ id: property.id })}
            leading={
              <PropertyPhoto url={property.photoUrl} className="h-10 w-14 shrink-0 rounded-md" />
            }
            title={street}
            subtitle={[place, property.agentName].filter(Boolean).join(' · ')}
            trailing={
              <>
                {property.comingShowings > 0 && (
                  <span className="max-sm:order-last">
                    {formatCount(property.comingShowings, 'showing')}
                  </span>
                )}
                <BookingBadge property={property} />
              </>
            }
          />
        )
      })}
    </List>
    <LoadMore field="properties" page={properties} queryResult={queryResult} />
  </>
)
