import type { FreeDay, SetFreeDayBlocked, SetFreeDayBlockedVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { List, ListRow, Section, Switch, useAction } from 'src/ui'

const SET_BLOCKED: TypedDocumentNode<SetFreeDayBlocked, SetFreeDayBlockedVariables> = gql`
  mutation SetFreeDayBlocked($id: String!, $blocked: Boolean!) {
    setFreeDayBlocked(id: $id, blocked: $blocked)
  }
`

export function FreeDays({ days }: { days: FreeDay[] }): JSX.Element {
  const setBlocked = useAction(SET_BLOCKED)
  return (
    <Section
      title="All-day events marked as free"
      description="Your calendar counts these as free time, so clients can book over them unless you block them here."
    >
      <List>
        {days.map(({ id, title, days, repeats, blocked }) => (
          <ListRow
            key={id}
            title={title ?? 'No title'}
            subtitle={repeats ? `${days}, and when it repeats` : days}
            actions={
              <Switch
                label="Blocks showings"
                aria-label={`${title ?? days} blocks showings`}
                checked={blocked}
                onChange={() => setBlocked.run({ id, blocked: !blocked })}
              />
            }
          />
        ))}
      </List>
    </Section>
  )
}
