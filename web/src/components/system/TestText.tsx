import { useState } from 'react'

import type {
  SendTestText,
  SendTestTextVariables,
  TestTextQuery,
  TestTextQueryVariables,
} from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { causeOf, MessageStatus } from 'src/components/messaging/MessageStatus'
import { live } from 'src/lib/live'
import { Form, SubmitButton, TextField, useAction } from 'src/ui'

const SEND: TypedDocumentNode<SendTestText, SendTestTextVariables> = gql`
  mutation SendTestText($to: String!) {
    sendTestText(to: $to) {
      id
    }
  }
`

const QUERY: TypedDocumentNode<TestTextQuery, TestTextQueryVariables> = gql`
  query TestTextQuery($id: String!) {
    message(id: $id) {
      id
      status
      errorCode
      errorMessage
    }
  }
`

export function TestText(): JSX.Element {
  const [id, setId] = useState('')
  const send = useAction(SEND, { refetch: false })
  const message = useQuery(QUERY, { ...live({ id }, 2), skip: !id }).data?.message
  return (
    <Form<SendTestTextVariables>
      onSubmit={async (values) => setId((await send.submit(values)).sendTestText.id)}
    >
      <TextField name="to" type="tel" label="Your mobile number" className="max-w-xs" required />
      <div className="flex flex-wrap items-center gap-3">
        <SubmitButton variant="secondary">Send a test text</SubmitButton>
        <p role="status">
          {message && (
            <>
              <MessageStatus {...message} /> {causeOf(message)}
            </>
          )}
        </p>
      </div>
    </Form>
  )
}
