import type { AddSuppression, AddSuppressionVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card } from 'src/ui/Card'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const ADD: TypedDocumentNode<AddSuppression, AddSuppressionVariables> = gql`
  mutation AddSuppression($value: String!, $note: String) {
    addSuppression(value: $value, note: $note) {
      id
    }
  }
`

export function SuppressionForm(): JSX.Element {
  const form = useForm({ defaultValues: { value: '', note: '' } })
  const add = useAction(ADD, { success: 'Added to the list' })
  return (
    <Card>
      <Form
        form={form}
        onSubmit={(entry) => add.submit(entry).then(() => form.reset())}
        className="grid grid-cols-1 items-start gap-3 sm:grid-cols-[1fr_1fr_auto]"
      >
        <TextField name="value" label="Phone, email or domain" autoCapitalize="none" required />
        <TextField name="note" label="Note (optional)" />
        <SubmitButton className="sm:mt-[1.625rem]">Add to list</SubmitButton>
      </Form>
    </Card>
  )
}
