import { RefreshCw } from 'lucide-react'
import type {
  AddShowingsToCalendar,
  AddShowingsToCalendarVariables,
  CalendarConnection,
  ConnectedCalendar,
  DisconnectCalendar,
  DisconnectCalendarVariables,
  RefreshCalendarConnection,
  RefreshCalendarConnectionVariables,
  SetCalendarChecked,
  SetCalendarCheckedVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative } from 'src/lib/format'
import { Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { Switch } from 'src/ui/controls'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

import { ConnectButton } from './ConnectButton'
import { SERVICE_NAMES } from './labels'

const SET_CHECKED: TypedDocumentNode<SetCalendarChecked, SetCalendarCheckedVariables> = gql`
  mutation SetCalendarChecked($id: String!, $checked: Boolean!) {
    setCalendarChecked(id: $id, checked: $checked)
  }
`

const ADD_SHOWINGS: TypedDocumentNode<AddShowingsToCalendar, AddShowingsToCalendarVariables> = gql`
  mutation AddShowingsToCalendar($id: String!) {
    addShowingsToCalendar(id: $id)
  }
`

function formatSyncStatus(
  { checked, syncedAt, watched, syncError }: ConnectedCalendar,
  paused: boolean
): string {
  if (!checked) return 'Its events do not block showings'
  if (!syncedAt) return syncError || paused ? 'Not synced yet' : 'Reading your events…'
  const last = `Synced ${formatRelative(syncedAt)}`
  if (syncError || paused) return last
  return `${last} · ${watched ? 'updates instantly' : 'checked every minute'}`
}

interface CalendarRowProps {
  calendar: ConnectedCalendar
  /** This is true while the calendar's account needs reconnecting. */
  paused: boolean
}

function CalendarRow({ calendar, paused }: CalendarRowProps): JSX.Element {
  const { id, name, checked, canWrite, receivesShowings, syncError } = calendar
  const setChecked = useAction(SET_CHECKED)
  const addShowings = useAction(ADD_SHOWINGS, { success: `Showings now go to ${name}` })

  const choices = (
    <>
      <Switch
        label="Blocks showings"
        aria-label={`${name} blocks showings`}
        checked={checked}
        onChange={() => setChecked.run({ id, checked: !checked })}
      />
      {canWrite && (
        <ConfirmButton
          size="sm"
          title={`Add showings to ${name}?`}
          message="Your upcoming showings move to this calendar, and its events will block bookings."
          confirmLabel="Add showings here"
          onConfirm={() => addShowings.submit({ id })}
        >
          Add showings here
        </ConfirmButton>
      )}
    </>
  )

  return (
    <ListRow
      title={name}
      subtitle={formatSyncStatus(calendar, paused)}
      actions={receivesShowings ? <Badge tone="accent">Showings are added here</Badge> : choices}
    >
      {syncError && !paused && (
        <p className="text-red-700">{syncError} Trying again every minute.</p>
      )}
    </ListRow>
  )
}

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

export function ConnectionSection({ connection }: { connection: CalendarConnection }): JSX.Element {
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
        message={`Events from ${account} will stop blocking bookings. Showings already in that calendar stay there, but are no longer kept up to date.`}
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
          New bookings stay unconfirmed, and showings are not added to your calendar, until you{' '}
          {viaServiceAccount ? 'connect the shared calendar again, below' : 'reconnect'}.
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
