import { Home } from 'lucide-react'
import type { PropertyChoicesQuery, PropertyChoicesQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Badge } from 'src/ui/Badge'
import { LinkButton } from 'src/ui/Button'
import { LoadMore } from 'src/ui/List'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export type PropertyChoice = PropertyChoicesQuery['properties']['nodes'][number]

export const QUERY: TypedDocumentNode<PropertyChoicesQuery, PropertyChoicesQueryVariables> = gql`
  query PropertyChoicesQuery($search: String, $after: String) {
    properties(search: $search, first: 8, after: $after) {
      nodes {
        id
        address
        timeZone
        photoUrl
        horizonDays
        showingMinutes
        bookingOpen
      }
      nextCursor
    }
  }
`

type Props = { search: string; onPick: (property: PropertyChoice) => void }

export const beforeQuery = ({ search }: Props): { variables: PropertyChoicesQueryVariables } => ({
  variables: { search },
})
export const isEmpty = ({ properties }: PropertyChoicesQuery): boolean =>
  properties.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => (
  <EmptyState
    icon={Home}
    title="No properties found"
    action={<LinkButton to={routes.newProperty()}>Add a property</LinkButton>}
  />
)

export const Success = ({
  properties,
  queryResult,
  onPick,
}: CellSuccessProps<PropertyChoicesQuery, PropertyChoicesQueryVariables> & Props): JSX.Element => (
  <>
    <div className="-mx-2">
      {properties.nodes.map((property) => (
        <button
          key={property.id}
          type="button"
          onClick={() => onPick(property)}
          className="flex w-full items-center gap-3 rounded-lg p-2 text-left font-medium hover:bg-stone-100"
        >
          <PropertyPhoto url={property.photoUrl} className="h-9 w-12 shrink-0 rounded-md" />
          <span className="min-w-0 flex-1">{property.address}</span>
          {!property.bookingOpen && <Badge>Booking closed</Badge>}
        </button>
      ))}
    </div>
    <LoadMore field="properties" page={properties} queryResult={queryResult} />
  </>
)
