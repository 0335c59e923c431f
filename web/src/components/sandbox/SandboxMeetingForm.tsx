import type {
  AddSandboxMeeting,
  AddSandboxMeetingVariables,
  SandboxMeetingInput,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card } from 'src/ui/Card'
import { CheckboxField, Form, SelectField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const ADD: TypedDocumentNode<AddSandboxMeeting, AddSandboxMeetingVariables> = gql`
  mutation AddSandboxMeeting($input: SandboxMeetingInput!) {
    addSandboxMeeting(input: $input)
  }
`

const EXAMPLE: SandboxMeetingInput = {
  title: 'Buyer consultation',
  guestName: 'Kit Trialson',
  guestEmail: 'kit.trialson@client.example',
  guestPhone: '(737) 555-0190',
  knownIn: 'contacts',
  smsConsent: true,
  endsInMinutes: 0,
}

const SOURCES = [
  { value: 'contacts', label: 'Your contacts' },
  { value: 'hubspot', label: 'HubSpot' },
  { value: 'salesforce', label: 'Salesforce' },
  { value: 'nowhere', label: 'Nowhere' },
]

const ENDS = [
  { value: -60, label: 'An hour ago' },
  { value: 0, label: 'Just now' },
  { value: 60, label: 'In an hour' },
  { value: 1440, label: 'This time tomorrow' },
]

export function SandboxMeetingForm(): JSX.Element {
  const add = useAction(ADD, { success: 'Meeting added to the simulated calendar' })
  return (
    <Card>
      <Form<SandboxMeetingInput>
        defaultValues={EXAMPLE}
        onSubmit={(input) => add.submit({ input })}
        className="grid grid-cols-1 gap-4 sm:grid-cols-2 lg:grid-cols-3"
      >
        <TextField name="title" label="Title" required />
        <SelectField name="endsInMinutes" label="Ends" options={ENDS} />
        <TextField name="guestName" label="Guest" required />
        <TextField name="guestEmail" type="email" label="Their email" required />
        <TextField name="guestPhone" type="tel" label="Their mobile" />
        <SelectField name="knownIn" label="The number is in" options={SOURCES} />
        <div className="col-span-full flex flex-wrap items-center justify-between gap-4">
          <CheckboxField name="smsConsent" label="They have agreed to texts" />
          <SubmitButton>Add meeting</SubmitButton>
        </div>
      </Form>
    </Card>
  )
}
