import type {
  TextingPolicy,
  TextingPolicyInput,
  UpdateTextingPolicy,
  UpdateTextingPolicyVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card, Form, NumberField, Section, SubmitButton, TextField, useAction } from 'src/ui'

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
        description="Reminders, follow-ups and bulk texts wait these out, in the zone of the recipient’s area code. Confirmations and agents’ own texts go at once."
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
        description="In dollars, carrier fees included. Estimates in the composer and on the dashboard use these."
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
            hint="It warns; it stops no text."
            readOnly={readOnly}
          />
        </Card>
      </Section>
      {!readOnly && <SubmitButton>Save settings</SubmitButton>}
    </Form>
  )
}
