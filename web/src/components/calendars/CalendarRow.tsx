import type {
  AddShowingsToCalendar,
  AddShowingsToCalendarVariables,
  ConnectedCalendar,
  SetCalendarChecked,
  SetCalendarCheckedVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative } from 'src/lib/format'
import { Badge, ConfirmButton, ListRow, Switch, useAction } from 'src/ui'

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

function syncStatus(
  { checked, syncedAt, watched, syncError }: ConnectedCalendar,
  paused: boolean
): string {
  if (!checked) return 'Its events do not block showings'
  if (!syncedAt) return syncError || paused ? 'Not synced yet' : 'Reading your events…'
  const last = `Synced ${formatRelative(syncedAt)}`
  if (syncError || paused) return last
  return `${last} · ${watched ? 'changes arrive at once' : 'checked every minute'}`
}

interface CalendarRowProps {
  calendar: ConnectedCalendar
  /** Its connection is waiting to be reconnected. */
  paused: boolean
}

export function CalendarRow({ calendar, paused }: CalendarRowProps): JSX.Element {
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
          message="Your coming showings move to this calendar, and its events will block bookings."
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
      subtitle={syncStatus(calendar, paused)}
      actions={receivesShowings ? <Badge tone="accent">Showings are added here</Badge> : choices}
    >
      {syncError && !paused && (
        <p className="text-red-700">{syncError} Trying again every minute.</p>
      )}
    </ListRow>
  )
}
