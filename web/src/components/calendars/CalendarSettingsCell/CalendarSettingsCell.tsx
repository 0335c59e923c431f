import { CalendarOff } from 'lucide-react'
import type { CalendarSettingsQuery, CalendarSettingsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { EmptyState, FailureState, LoadingState } from 'src/ui'

import { Connection } from '../Connection'
import { FreeDays } from '../FreeDays'
import { WaysToConnect } from '../WaysToConnect'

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
): LiveQuery<CalendarSettingsQueryVariables> => live(variables)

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
      <Connection key={connection.id} connection={connection} />
    ))}
    {calendarSettings.freeDays.length > 0 && <FreeDays days={calendarSettings.freeDays} />}
    <WaysToConnect settings={calendarSettings} />
  </>
)
