import { RefreshCw } from 'lucide-react'
import type {
  CalendarConnection,
  DisconnectCalendar,
  DisconnectCalendarVariables,
  RefreshCalendarConnection,
  RefreshCalendarConnectionVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, ConfirmButton, List, Notice, Section, useAction } from 'src/ui'

import { CalendarRow } from './CalendarRow'
import { ConnectButton } from './ConnectButton'
import { SERVICE_NAMES } from './services'

const REFRESH: TypedDocumentNode<RefreshCalendarConnection, RefreshCalendarConnectionVariables> =
  gql`
    mutation RefreshCalendarConnection($id: String!) {
      refreshCalendarConnection(id: $id)
    }
  `

const DISCONNECT: TypedDocumentNode<DisconnectCalendar, DisconnectCalendarVariables> = gql`
  mutation DisconnectCalendar($id: String!) {
    disconnectCalendar(id: $id)
  }
`

export function Connection({ connection }: { connection: CalendarConnection }): JSX.Element {
  const { id, service, account, viaServiceAccount, needsReconnecting, calendars } = connection
  const refresh = useAction(REFRESH, { success: 'Syncing' })
  const disconnect = useAction(DISCONNECT, { success: 'Calendar disconnected' })

  const actions = (
    <>
      {!needsReconnecting && (
        <Button
          size="sm"
          icon={RefreshCw}
          loading={refresh.loading}
          onClick={() => refresh.run({ id })}
        >
          Sync now
        </Button>
      )}
      <ConfirmButton
        size="sm"
        variant="danger"
        title={`Disconnect ${SERVICE_NAMES[service]}?`}
        message={`Events of ${account} will stop blocking bookings. Showings already in that calendar stay there, but are no longer kept up to date.`}
        confirmLabel="Disconnect"
        onConfirm={() => disconnect.submit({ id })}
      >
        Disconnect
      </ConfirmButton>
    </>
  )
  const reconnect = (
    <ConnectButton service={service} variant="primary">
      Reconnect
    </ConnectButton>
  )

  return (
    <Section
      title={SERVICE_NAMES[service]}
      description={viaServiceAccount ? `${account}, shared with the service account` : account}
      actions={actions}
    >
      {needsReconnecting && (
        <Notice
          tone="danger"
          title="Porchlight has lost access"
          action={!viaServiceAccount && reconnect}
        >
          New bookings wait as requests, and showings are not added to your calendar. Both catch up
          once you {viaServiceAccount ? 'connect the shared calendar again, below' : 'reconnect'}.
        </Notice>
      )}
      <List>
        {calendars.map((calendar) => (
          <CalendarRow key={calendar.id} calendar={calendar} paused={needsReconnecting} />
        ))}
      </List>
    </Section>
  )
}
