import { useState } from 'react'

import { MessageSquare, Pencil, Trash2 } from 'lucide-react'
import type {
  ContactQuery,
  DeleteContact,
  DeleteContactVariables,
  UpdateContact,
  UpdateContactVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, LinkButton } from 'src/ui/Button'
import { ConfirmButton } from 'src/ui/Dialog'
import { useAction } from 'src/ui/useAction'

import { ContactDialog } from './ContactDialog'

const UPDATE: TypedDocumentNode<UpdateContact, UpdateContactVariables> = gql`
  mutation UpdateContact($id: String!, $input: UpdateContactInput!) {
    updateContact(id: $id, input: $input) {
      id
    }
  }
`

const DELETE: TypedDocumentNode<DeleteContact, DeleteContactVariables> = gql`
  mutation DeleteContact($id: String!) {
    deleteContact(id: $id)
  }
`

export function ContactActions({ contact }: Pick<ContactQuery, 'contact'>): JSX.Element {
  const { id, name, phone } = contact
  const [editing, setEditing] = useState(false)
  const update = useAction(UPDATE, { success: 'Contact saved' })
  const remove = useAction(DELETE, { success: 'Contact deleted', refetch: false })

  return (
    <>
      {phone && (
        <LinkButton
          variant="primary"
          icon={MessageSquare}
          to={routes.inbox({ to: phone, contactId: id })}
        >
          Text
        </LinkButton>
      )}
      <Button icon={Pencil} onClick={() => setEditing(true)}>
        Edit
      </Button>
      <ConfirmButton
        variant="danger"
        icon={Trash2}
        title={`Delete ${name}?`}
        message="Their texts, showings and consent history stay, and so does an opt-out. To remove all of their data, use Erase."
        confirmLabel="Delete contact"
        onConfirm={() => remove.submit({ id }).then(() => navigate(routes.contacts()))}
      >
        Delete
      </ConfirmButton>
      {editing && (
        <ContactDialog
          contact={contact}
          onSave={(input) => update.submit({ id, input })}
          onClose={() => setEditing(false)}
        />
      )}
    </>
  )
}
