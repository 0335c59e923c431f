import { useState } from 'react'

import { Plus } from 'lucide-react'
import type { CreateContact, CreateContactInput, CreateContactVariables } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { ContactDialog } from 'src/components/contacts/ContactDialog'
import ContactsCell from 'src/components/contacts/ContactsCell'
import { useMe } from 'src/lib/useMe'
import { Button, LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'
import { Tabs } from 'src/ui/Tabs'
import { useAction } from 'src/ui/useAction'

const CREATE: TypedDocumentNode<CreateContact, CreateContactVariables> = gql`
  mutation CreateContact($input: CreateContactInput!) {
    createContact(input: $input) {
      id
    }
  }
`

const SCOPES = [
  { value: false, label: 'All agents' },
  { value: true, label: 'Mine' },
]

export default function ContactsPage(): JSX.Element {
  const { isAdmin } = useMe()
  const [search, setSearch] = useState('')
  const [mine, setMine] = useState(false)
  const [adding, setAdding] = useState(false)
  const create = useAction(CREATE, { success: 'Contact saved', refetch: false })

  async function save(input: CreateContactInput): Promise<void> {
    const { createContact } = await create.submit({ input })
    navigate(routes.contact({ id: createContact.id }))
  }

  return (
    <>
      <PageHeader
        title="Contacts"
        actions={
          <>
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              New contact
            </Button>
            <LinkButton to={routes.importContacts()}>Import</LinkButton>
            <LinkButton href="/exports/contacts.csv" download>
              Export
            </LinkButton>
          </>
        }
      />
      <div className="flex flex-wrap items-center justify-between gap-3">
        <SearchInput label="Search contacts" onSearch={setSearch} />
        {isAdmin && <Tabs label="Whose contacts" tabs={SCOPES} value={mine} onChange={setMine} />}
      </div>
      <ContactsCell search={search} mine={mine} />
      {adding && <ContactDialog onSave={save} onClose={() => setAdding(false)} />}
    </>
  )
}
