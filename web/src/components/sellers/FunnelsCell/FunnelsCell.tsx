import { Filter } from 'lucide-react'
import type {
  FunnelsQuery,
  FunnelsQueryVariables,
  NetworkFunnel,
  SocialNetwork,
} from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { NETWORK_LABELS } from 'src/components/posts/labels'
import { formatNumber } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Card } from 'src/ui/Card'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

const STAGES = {
  posts: 'Posts',
  visits: 'Visits',
  bookings: 'Bookings',
  completed: 'Completed showings',
}

type Stage = keyof typeof STAGES

const COLORS: Record<SocialNetwork, string> = {
  facebook: 'bg-accent-700',
  instagram: 'bg-accent-400',
  x: 'bg-stone-700',
  linkedin: 'bg-stone-400',
}

/** Shows bars and a table of the same numbers, so that screen readers can read them too. */
function Funnel({ label, networks }: { label: string; networks: NetworkFunnel[] }): JSX.Element {
  const stages = Object.keys(STAGES) as Stage[]
  const total = (stage: Stage): number => networks.reduce((sum, network) => sum + network[stage], 0)
  const widest = Math.max(...stages.map(total))

  return (
    <div className="grid grid-cols-1 items-end gap-x-8 gap-y-4 lg:grid-cols-2">
      <div aria-hidden className="space-y-2">
        {stages.map((stage) => (
          <div key={stage} className="flex items-center gap-3">
            <span className="w-24 shrink-0 text-xs text-muted">{STAGES[stage]}</span>
            <div className="flex min-w-0 flex-1 items-center gap-2">
              <div
                className="flex h-6 min-w-px gap-px overflow-hidden rounded"
                style={{ width: `${(85 * total(stage)) / widest}%` }}
              >
                {networks.map(
                  (n) =>
                    n[stage] > 0 && (
                      <div
                        key={n.network}
                        className={COLORS[n.network]}
                        style={{ flexGrow: n[stage] }}
                      />
                    )
                )}
              </div>
              <span className="font-semibold tabular-nums">{formatNumber(total(stage))}</span>
            </div>
          </div>
        ))}
      </div>
      <table
        aria-label={label}
        className="w-full text-right tabular-nums [&_tr>*]:py-1 [&_tr>*]:pl-2"
      >
        <thead className="text-xs text-muted">
          <tr className="[&>*]:font-medium">
            <th className="!pl-0 text-left">Network</th>
            {stages.map((stage) => (
              <th key={stage}>{stage === 'completed' ? 'Completed' : STAGES[stage]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {networks.map((row) => (
            <tr key={row.network} className="border-t">
              <th scope="row" className="whitespace-nowrap !pl-0 text-left font-medium">
                <span className={`mr-2 inline-block size-2.5 rounded-sm ${COLORS[row.network]}`} />
                {NETWORK_LABELS[row.network]}
              </th>
              {stages.map((stage) => (
                <td key={stage}>{formatNumber(row[stage])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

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

export const beforeQuery = (variables: FunnelsQueryVariables): PollOptions<FunnelsQueryVariables> =>
  poll(variables, 15)

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Filter} title="Nothing has been posted yet">
    Clicks on each post’s link are counted here, without cookies.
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
