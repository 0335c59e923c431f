import clsx from 'clsx'
import { SendHorizontal, Smartphone } from 'lucide-react'
import type { SendSandboxText, SendSandboxTextVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import SandboxTextsCell from 'src/components/sandbox/phones/SandboxTextsCell'
import { BubbleLog } from 'src/components/texting/inbox/Bubble'
import { formatPhone } from 'src/lib/format'
import { LinkButton } from 'src/ui/Button'
import { SURFACE } from 'src/ui/Card'
import { CheckboxField, Form, SubmitButton, TextField } from 'src/ui/Form'
import { EmptyState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

const SEND: TypedDocumentNode<SendSandboxText, SendSandboxTextVariables> = gql`
  mutation SendSandboxText($from: String!, $body: String!, $withPhoto: Boolean) {
    sendSandboxText(from: $from, body: $body, withPhoto: $withPhoto)
  }
`

interface PhoneFormProps {
  /** If it is omitted, the form asks for a number. */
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

export const PhoneScreen = ({ phone }: { phone?: string }): JSX.Element =>
  phone ? (
    <section className={clsx(SURFACE, 'flex h-[34rem] min-w-0 flex-col')}>
      <div className="flex min-h-12 items-center justify-between border-b px-4">
        <h2 className="font-semibold">{formatPhone(phone)}</h2>
        <LinkButton size="sm" variant="ghost" className="lg:hidden" to={routes.sandboxPhones()}>
          All phones
        </LinkButton>
      </div>
      <BubbleLog label="Texts on this phone">
        <SandboxTextsCell phone={phone} />
      </BubbleLog>
      <div className="border-t p-3">
        <PhoneForm phone={phone} />
      </div>
    </section>
  ) : (
    <div className="max-lg:hidden">
      <EmptyState icon={Smartphone} title="Choose a phone">
        Then try replying STATUS, HELP, STOP or START.
      </EmptyState>
    </div>
  )
