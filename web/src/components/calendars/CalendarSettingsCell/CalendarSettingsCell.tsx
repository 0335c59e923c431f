import { CalendarOff } from 'lucide-react'
import type {
  CalendarSettingsQuery,
  CalendarSettingsQueryVariables,
  FreeDay,
  SetFreeDayBlocked,
  SetFreeDayBlockedVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { poll, type PollOptions } from 'src/lib/poll'
import { Section } from 'src/ui/Card'
import { Switch } from 'src/ui/controls'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { ConnectionSection } from '../ConnectionSection'
import { ConnectOptions } from '../ConnectOptions'

const SET_BLOCKED: TypedDocumentNode<SetFreeDayBlocked, SetFreeDayBlockedVariables> = gql`
  mutation SetFreeDayBlocked($id: String!, $blocked: Boolean!) {
    setFreeDayBlocked(id: $id, blocked: $blocked)
  }
`

function FreeDays({ days }: { days: FreeDay[] }): JSX.Element {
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

export const QUERY: TypedDocumentNode<CalendarSettingsQuery, CalendarSettingsQueryVariables> = gql`
  query CalendarSettingsQuery {
    calendarSettings {
      services
      serviceAccountEmail
      redirectUri
      connections {
        id
        service
        account
        viaServiceAccount
        needsReconnecting
        calendars {
          id
          name
          canWrite
          checked
          receivesShowings
          watched
          syncedAt
          syncError
        }
      }
      freeDays {
        id
        title
        days
        repeats
        blocked
      }
    }
  }
`

export const beforeQuery = (
  variables: CalendarSettingsQueryVariables
): PollOptions<CalendarSettingsQueryVariables> => poll(variables)

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  calendarSettings,
}: CellSuccessProps<CalendarSettingsQuery, CalendarSettingsQueryVariables>): JSX.Element => (
  <>
    {calendarSettings.connections.length === 0 && (
      <EmptyState icon={CalendarOff} title="Your calendar is not connected">
        Clients can still book, but Porchlight cannot see your other appointments or add showings to
        your calendar.
      </EmptyState>
    )}
    {calendarSettings.connections.map((connection) => (
      <ConnectionSection key={connection.id} connection={connection} />
    ))}
    {calendarSettings.freeDays.length > 0 && <FreeDays days={calendarSettings.freeDays} />}
    <ConnectOptions settings={calendarSettings} />
  </>
)
