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
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { List, ListRow } from 'src/ui/List'
import { SearchInput } from 'src/ui/SearchInput'
import { LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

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

function useOpenThread(replace: boolean): (recipient: OpenThreadVariables) => Promise<void> {
  const open = useAction(OPEN, { refetch: false })
  return async (recipient) => {
    const { openThread } = await open.submit(recipient)
    navigate(routes.thread({ threadId: openThread.id }), { replace })
  }
}

/** Redirects to the conversation with a phone number, for links from other pages. */
export function RedirectToThread({ phone, contactId }: OpenThreadVariables): JSX.Element {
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
