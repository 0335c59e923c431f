import { useState } from 'react'

import type {
  ChooseFeedOffices,
  ChooseFeedOfficesVariables,
  FeedOfficesQuery,
  FeedOfficesQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatCount } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Checkbox } from 'src/ui/controls'
import { DialogActions } from 'src/ui/Dialog'
import { SearchInput } from 'src/ui/SearchInput'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<FeedOfficesQuery, FeedOfficesQueryVariables> = gql`
  query FeedOfficesQuery($id: String!) {
    feed(id: $id) {
      id
      scope
      ownOffices
      offices {
        name
        listings
      }
    }
  }
`

const CHOOSE: TypedDocumentNode<ChooseFeedOffices, ChooseFeedOfficesVariables> = gql`
  mutation ChooseFeedOffices($id: String!, $offices: [String!]) {
    chooseFeedOffices(id: $id, offices: $offices) {
      id
    }
  }
`

const SHOWN = 30

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => <EmptyState title="Feed not found" />

type Props = CellSuccessProps<FeedOfficesQuery, FeedOfficesQueryVariables> & { onDone: () => void }

export const Success = ({ feed, onDone }: Props): JSX.Element => {
  const choose = useAction(CHOOSE, { success: 'Saved. The listings are being updated.' })
  const [isAll, setAll] = useState(feed.scope === 'all')
  const [chosen, setChosen] = useState(feed.ownOffices)
  const [search, setSearch] = useState('')
  const shown = feed.offices
    .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
    .filter(({ name }, index) => index < SHOWN || chosen.includes(name))
  const toggle = (name: string): void =>
    setChosen(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name])

  async function save(): Promise<void> {
    if (await choose.run({ id: feed.id, offices: isAll ? null : chosen })) onDone()
  }

  return (
    <div className="space-y-4">
      <Checkbox
        label="Every listing in this feed is ours"
        hint="Advertising another broker's listing needs their consent."
        checked={isAll}
        onChange={({ target }) => setAll(target.checked)}
      />
      {!isAll && feed.offices.some(({ name }) => name) && (
        <fieldset className="space-y-3">
          <legend className="font-medium">Or only listings from these offices</legend>
          {feed.offices.length > SHOWN && (
            <SearchInput label="Find an office" onSearch={setSearch} />
          )}
          {shown.map(({ name, listings }) => (
            <Checkbox
              key={name}
              label={name || 'No office named'}
              hint={formatCount(listings, 'listing')}
              checked={chosen.includes(name)}
              onChange={() => toggle(name)}
            />
          ))}
        </fieldset>
      )}
      <DialogActions>
        <Button variant="primary" loading={choose.loading} onClick={save}>
          {isAll || chosen.length > 0 ? 'Save' : 'None are ours'}
        </Button>
      </DialogActions>
    </div>
  )
}
