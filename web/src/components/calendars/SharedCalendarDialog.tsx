import type { ChangeEvent } from 'react'

import type {
  ConnectSharedCalendar,
  ConnectSharedCalendarVariables,
  SharedCalendarAgents,
  SharedCalendarAgentsVariables,
} from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { CopyField } from 'src/ui/CopyField'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SelectField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const AGENTS: TypedDocumentNode<SharedCalendarAgents, SharedCalendarAgentsVariables> = gql`
  query SharedCalendarAgents {
    agents {
      id
      name
      email
      active
    }
  }
`

const CONNECT: TypedDocumentNode<ConnectSharedCalendar, ConnectSharedCalendarVariables> = gql`
  mutation ConnectSharedCalendar($calendarId: String!, $agentId: String) {
    connectSharedCalendar(calendarId: $calendarId, agentId: $agentId)
  }
`

interface SharedCalendarDialogProps {
  serviceAccountEmail: string
  onClose: () => void
}

export function SharedCalendarDialog({
  serviceAccountEmail,
  onClose,
}: SharedCalendarDialogProps): JSX.Element {
  const me = useMe()
  const agents = useQuery(AGENTS).data?.agents.filter(({ active }) => active) ?? []
  const connect = useAction(CONNECT, { success: 'Calendar connected' })
  const form = useForm({ defaultValues: { calendarId: me.email, agentId: me.id } })

  function suggestCalendarId({ target }: ChangeEvent<HTMLSelectElement>): void {
    const isSuggestion = agents.some(({ email }) => email === form.getValues('calendarId'))
    const chosen = agents.find(({ id }) => id === target.value)
    if (isSuggestion && chosen) form.setValue('calendarId', chosen.email)
  }

  return (
    <Dialog title="Connect a shared Google calendar" onClose={onClose}>
      <Form form={form} onSubmit={(values) => connect.submit(values).then(onClose)}>
        <CopyField
          label="First share the calendar with"
          value={serviceAccountEmail}
          hint="In Google Calendar, open Settings and sharing, add this address, and allow “Make changes to events”."
        />
        {agents.length > 1 && (
          <SelectField
            name="agentId"
            label="Agent"
            validation={{ onChange: suggestCalendarId }}
            options={agents.map(({ id, name }) => ({ value: id, label: name }))}
          />
        )}
        <TextField
          name="calendarId"
          label="Calendar ID"
          hint="For a main calendar, its owner's email address."
          required
        />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <SubmitButton>Connect</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
