import type {
  TextingPolicy,
  TextingPolicyInput,
  UpdateTextingPolicy,
  UpdateTextingPolicyVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card, Section } from 'src/ui/Card'
import { Form, NumberField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const UPDATE: TypedDocumentNode<UpdateTextingPolicy, UpdateTextingPolicyVariables> = gql`
  mutation UpdateTextingPolicy($input: TextingPolicyInput!) {
    updateTextingPolicy(input: $input) {
      quietFrom
    }
  }
`

export function PolicyForm({
  policy,
  readOnly,
}: {
  policy: TextingPolicy
  readOnly: boolean
}): JSX.Element {
  const { __typename, ...defaults } = policy
  const update = useAction(UPDATE, { success: 'Texting settings saved' })
  return (
    <Form<TextingPolicyInput>
      defaultValues={defaults}
      onSubmit={(input) => update.submit({ input })}
      className="space-y-8"
    >
      <Section
        title="Quiet hours"
        description="Reminders, follow-ups and bulk texts are not sent during these hours, in the time zone of the recipient’s area code. Confirmations and agents’ own texts are sent right away."
      >
        <Card className="grid grid-cols-2 gap-4 sm:grid-cols-3">
          <TextField name="quietFrom" type="time" label="Quiet from" required readOnly={readOnly} />
          <TextField
            name="quietUntil"
            type="time"
            label="Quiet until"
            required
            readOnly={readOnly}
          />
        </Card>
      </Section>
      <Section
        title="Cost"
        description="In dollars, carrier fees included. These prices are used for cost estimates."
      >
        <Card className="grid grid-cols-2 gap-4 sm:grid-cols-3">
          <NumberField
            name="segmentPrice"
            label="Per segment"
            step="any"
            required
            readOnly={readOnly}
          />
          <NumberField
            name="photoPrice"
            label="Per photo text"
            step="any"
            required
            readOnly={readOnly}
          />
          <NumberField
            name="monthlyBudget"
            label="Monthly budget"
            step="any"
            placeholder="None"
            hint="Going over shows a warning but does not stop texts."
            readOnly={readOnly}
          />
        </Card>
      </Section>
      {!readOnly && <SubmitButton>Save settings</SubmitButton>}
    </Form>
  )
}
