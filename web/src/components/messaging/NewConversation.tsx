import { useEffect, useRef, useState } from 'react'

import type {
  OpenThread,
  OpenThreadVariables,
  TextableContactsQuery,
  TextableContactsQueryVariables,
} from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'
import { formatPhone } from 'src/lib/format'
import {
  Button,
  Dialog,
  DialogActions,
  Form,
  List,
  ListRow,
  LoadingState,
  SearchInput,
  SubmitButton,
  TextField,
  useAction,
} from 'src/ui'

const OPEN: TypedDocumentNode<OpenThread, OpenThreadVariables> = gql`
  mutation OpenThread($phone: String!, $contactId: String) {
    openThread(phone: $phone, contactId: $contactId) {
      id
    }
  }
`

const CONTACTS: TypedDocumentNode<TextableContactsQuery, TextableContactsQueryVariables> = gql`
  query TextableContactsQuery($search: String) {
    contacts(search: $search, mine: true, first: 5) {
      nodes {
        id
        name
        phone
      }
    }
  }
`

function useOpenThread(replace: boolean): (party: OpenThreadVariables) => Promise<void> {
  const open = useAction(OPEN, { refetch: false })
  return async (party) => {
    const { openThread } = await open.submit(party)
    navigate(routes.thread({ threadId: openThread.id }), { replace })
  }
}

/** For links from other pages: goes straight on to the conversation with a phone. */
export function ConversationWith({ phone, contactId }: OpenThreadVariables): JSX.Element {
  const open = useRef(useOpenThread(true))
  useEffect(() => {
    open.current({ phone, contactId }).catch((error) => {
      toast.error(describeError(error).message)
      navigate(routes.inbox(), { replace: true })
    })
  }, [phone, contactId])
  return <LoadingState />
}

export function NewConversation({ onClose }: { onClose: () => void }): JSX.Element {
  const open = useOpenThread(false)
  const form = useForm({ defaultValues: { phone: '' } })
  const [search, setSearch] = useState('')
  const { data } = useQuery(CONTACTS, { variables: { search }, skip: !search })
  const found = data?.contacts.nodes.flatMap(({ phone, ...rest }) =>
    phone ? { ...rest, phone } : []
  )

  return (
    <Dialog title="New text" onClose={onClose}>
      <SearchInput label="Find a contact" onSearch={setSearch} />
      {found?.length === 0 && <p className="text-muted">No contact with a phone matches.</p>}
      {Boolean(found?.length) && (
        <List>
          {found?.map(({ id, name, phone }) => (
            <ListRow
              key={id}
              to={routes.inbox({ to: phone })}
              title={name}
              subtitle={formatPhone(phone)}
            />
          ))}
        </List>
      )}
      <Form form={form} onSubmit={open}>
        <TextField name="phone" type="tel" label="Or enter a number" required />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <SubmitButton>Write text</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
