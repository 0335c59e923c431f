import type { UpdateFeed, UpdateFeedVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { DialogActions, Form, SubmitButton, TextField, useAction } from 'src/ui'

import { ConnectionFields } from './ConnectionFields'
import { feedInput, type FeedValues } from './connectionValues'
import type { FeedProps } from './types'

const UPDATE: TypedDocumentNode<UpdateFeed, UpdateFeedVariables> = gql`
  mutation UpdateFeed($id: String!, $input: UpdateFeedInput!) {
    updateFeed(id: $id, input: $input) {
      id
    }
  }
`

export function EditFeedForm({ feed, onDone }: FeedProps & { onDone: () => void }): JSX.Element {
  const update = useAction(UPDATE, { success: 'Feed saved' })
  const { id, name, kind, connection, everyMinutes } = feed
  return (
    <Form<FeedValues>
      defaultValues={{
        ...connection,
        name,
        kind,
        everyMinutes: everyMinutes ?? 0,
        signIn: connection?.tokenUrl ? 'client' : 'token',
      }}
      onSubmit={(values) =>
        update
          .submit({ id, input: { ...feedInput(values), forgetSecrets: values.forgetSecrets } })
          .then(onDone)
      }
    >
      <TextField name="name" label="Name" required />
      <ConnectionFields stored={connection} everyMinutes={everyMinutes} />
      <DialogActions>
        <SubmitButton>Save feed</SubmitButton>
      </DialogActions>
    </Form>
  )
}
