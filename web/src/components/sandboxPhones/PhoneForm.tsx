import { SendHorizontal } from 'lucide-react'
import type { SendSandboxText, SendSandboxTextVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { CheckboxField, Form, SubmitButton, TextField, useAction } from 'src/ui'

const SEND: TypedDocumentNode<SendSandboxText, SendSandboxTextVariables> = gql`
  mutation SendSandboxText($from: String!, $body: String!, $withPhoto: Boolean) {
    sendSandboxText(from: $from, body: $body, withPhoto: $withPhoto)
  }
`

interface PhoneFormProps {
  /** Without one, the form asks for it. */
  phone?: string
  onSent?: (phone: string) => void
}

export function PhoneForm({ phone, onSent }: PhoneFormProps): JSX.Element {
  const form = useForm<SendSandboxTextVariables>({
    defaultValues: { from: phone ?? '', body: '', withPhoto: false },
  })
  const text = useAction(SEND)

  async function send(values: SendSandboxTextVariables): Promise<void> {
    const { sendSandboxText } = await text.submit(values)
    form.reset()
    onSent?.(sendSandboxText)
  }

  return (
    <Form form={form} onSubmit={send} className="space-y-3">
      {!phone && (
        <TextField
          name="from"
          type="tel"
          label="The phone’s number"
          placeholder="(512) 555-0123"
          required
        />
      )}
      <TextField
        name="body"
        label={phone ? 'Reply from this phone' : 'Text'}
        hideLabel={Boolean(phone)}
        placeholder={phone && 'Reply from this phone'}
        autoComplete="off"
      />
      <div className="flex items-center justify-between gap-3">
        <CheckboxField name="withPhoto" label="Add a sample photo" />
        <SubmitButton icon={SendHorizontal}>Send</SubmitButton>
      </div>
    </Form>
  )
}
