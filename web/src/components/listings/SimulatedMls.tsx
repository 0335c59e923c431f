import type {
  IsSimulatedListingQuery,
  IsSimulatedListingQueryVariables,
  SimulatedMlsChange,
  SimulateMlsChange,
  SimulateMlsChangeVariables,
} from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useInstallation } from 'src/lib/useInstallation'
import { Button } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { useAction } from 'src/ui/useAction'

import type { ListingProps } from './listing'

const QUERY: TypedDocumentNode<IsSimulatedListingQuery, IsSimulatedListingQueryVariables> = gql`
  query IsSimulatedListingQuery($id: String!) {
    isSimulatedListing(id: $id)
  }
`

const SIMULATE: TypedDocumentNode<SimulateMlsChange, SimulateMlsChangeVariables> = gql`
  mutation SimulateMlsChange($id: String!, $change: SimulatedMlsChange!) {
    simulateMlsChange(id: $id, change: $change)
  }
`

const LABELS: Record<SimulatedMlsChange, string> = {
  price_cut: 'Cut the price',
  open_house: 'Add an open house',
  pending: 'Go under contract',
  sold: 'Sell it',
  active: 'Put it back on the market',
}

export function SimulatedMls({
  listing: { id, status, openHouseStartsAt },
}: ListingProps): JSX.Element | null {
  const simulate = useAction(SIMULATE, {
    success: 'Changed at the simulated MLS. Reading the feed…',
  })
  const { data } = useQuery(QUERY, { variables: { id }, skip: !useInstallation().sandbox })
  if (!data?.isSimulatedListing) return null

  const isActive = status === 'active'
  const offered: Record<SimulatedMlsChange, boolean> = {
    price_cut: isActive,
    open_house: isActive && !openHouseStartsAt,
    pending: isActive,
    sold: status !== 'closed',
    active: !isActive,
  }
  const changes = (Object.keys(LABELS) as SimulatedMlsChange[]).filter((change) => offered[change])
  return (
    <Section
      title="Sandbox"
      description="Change this listing at the simulated MLS, and see what follows."
    >
      <Card className="flex flex-wrap gap-2">
        {changes.map((change) => (
          <Button
            key={change}
            size="sm"
            disabled={simulate.loading}
            onClick={() => simulate.run({ id, change })}
          >
            {LABELS[change]}
          </Button>
        ))}
      </Card>
    </Section>
  )
}
