import { useState } from 'react'

import type { CreateApiKey, CreateApiKeyVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { SecretDialog } from './SecretDialog'

const CREATE: TypedDocumentNode<CreateApiKey, CreateApiKeyVariables> = gql`
  mutation CreateApiKey($name: String!) {
    createApiKey(name: $name) {
      secret
    }
  }
`

export function NewApiKeyForm(): JSX.Element {
  const form = useForm<CreateApiKeyVariables>()
  const [secret, setSecret] = useState('')
  const create = useAction(CREATE)

  async function save(values: CreateApiKeyVariables): Promise<void> {
    setSecret((await create.submit(values)).createApiKey.secret)
    form.reset()
  }

  return (
    <>
      <Form form={form} onSubmit={save}>
        <TextField
          name="name"
          label="What will use the key?"
          placeholder="Office website"
          className="max-w-md"
          required
        />
        <SubmitButton>Create key</SubmitButton>
      </Form>
      {secret && (
        <SecretDialog
          title="Your new key"
          label="API key"
          value={secret}
          hint="Programs send it in the header Authorization: Bearer <key>."
          onClose={() => setSecret('')}
        />
      )}
    </>
  )
}
