import { Home } from 'lucide-react'
import type { AgentHomesQuery, AgentHomesQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import {
  InvalidLink,
  PublicFailure,
  PublicLoading,
} from 'src/components/showings/booking/publicStates'
import { splitAddress } from 'src/lib/format'
import { LoadMore } from 'src/ui/List'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'
import { EmptyState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<AgentHomesQuery, AgentHomesQueryVariables> = gql`
  query AgentHomesQuery($id: String!, $after: String) {
    publicAgent(id: $id) {
      name
      brokerageName
    }
    publicProperties(agentId: $id, first: 24, after: $after) {
      nodes {
        id
        address
        photoUrl
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ publicAgent }: AgentHomesQuery): boolean => !publicAgent

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export const Success = ({
  publicAgent: agent,
  publicProperties: homes,
  queryResult,
}: CellSuccessProps<AgentHomesQuery, AgentHomesQueryVariables>): JSX.Element => (
  <div className="w-full max-w-[64rem] space-y-6">
    <Metadata title={`Book a showing with ${agent?.name}`} />
    <div className="px-1 max-sm:pt-3">
      <h1 className="text-2xl font-semibold tracking-tight">Book a showing with {agent?.name}</h1>
      <p className="text-base text-muted">{agent?.brokerageName}</p>
    </div>
    {homes.nodes.length === 0 && <EmptyState icon={Home} title="No homes to show right now" />}
    <ul className="grid grid-cols-1 gap-4 empty:hidden sm:grid-cols-2 lg:grid-cols-3">
      {homes.nodes.map(({ id, address, photoUrl }) => (
        <li key={id}>
          <Link
            to={routes.book({ propertyId: id })}
            className="block h-full overflow-hidden rounded-2xl border bg-white shadow-card hover:shadow-raised"
          >
            <PropertyPhoto url={photoUrl} className="aspect-[3/2] w-full" />
            <div className="p-4">
              <h2 className="text-base font-semibold tracking-tight">
                {splitAddress(address).street}
              </h2>
              <p className="text-muted">{splitAddress(address).place}</p>
              <p className="mt-2 font-medium text-accent-700">Pick a time</p>
            </div>
          </Link>
        </li>
      ))}
    </ul>
    <LoadMore field="publicProperties" page={homes} queryResult={queryResult} />
  </div>
)
