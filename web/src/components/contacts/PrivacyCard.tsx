import { useState } from 'react'

import { Download, Eraser } from 'lucide-react'
import type {
  ContactQuery,
  EraseContact,
  EraseContactVariables,
  ErasurePreviewQuery,
  ErasurePreviewQueryVariables,
  ExportContact,
  ExportContactVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { formatCount } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Card } from 'src/ui/Card'
import { Confirm, Dialog } from 'src/ui/Dialog'
import { LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

const EXPORT: TypedDocumentNode<ExportContact, ExportContactVariables> = gql`
  mutation ExportContact($id: String!) {
    exportContact(id: $id)
  }
`

const PREVIEW: TypedDocumentNode<ErasurePreviewQuery, ErasurePreviewQueryVariables> = gql`
  query ErasurePreviewQuery($contactId: String!) {
    erasurePreview(contactId: $contactId) {
      contacts
      sharers
      comingShowings
    }
  }
`

const ERASE: TypedDocumentNode<EraseContact, EraseContactVariables> = gql`
  mutation EraseContact($id: String!) {
    eraseContact(id: $id)
  }
`

type Props = Pick<ContactQuery, 'contact'>

function download(name: string, data: unknown): void {
  const file = new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' })
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: `${name}.json` }).click()
  URL.revokeObjectURL(href)
}

function EraseDialog({ contact, onClose }: Props & { onClose: () => void }): JSX.Element {
  const { id, name, phone } = contact
  const { role } = useMe()
  const { data, error } = useQuery(PREVIEW, {
    variables: { contactId: id },
    fetchPolicy: 'no-cache',
  })
  const erase = useAction(ERASE, { success: 'Contact erased', refetch: false })
  const title = `Erase ${name}?`
  if (!data) {
    return (
      <Dialog title={title} onClose={onClose}>
        {error ? <p role="alert">{describeError(error).message}</p> : <LoadingState />}
      </Dialog>
    )
  }

  const { contacts, sharers, comingShowings } = data.erasurePreview
  const consequences = [
    'Their texts, photos, emails, feedback, sign-ins and follow-ups are deleted, and their name is removed from their showings.',
    comingShowings > 0 &&
      `This cancels ${formatCount(comingShowings, 'upcoming showing')}. They are not notified.`,
    contacts > 1 &&
      `This also erases ${formatCount(contacts - 1, 'other contact')} for the same person.`,
    sharers > 0 &&
      `This keeps ${formatCount(sharers, 'contact')} with the same phone or email but a different name.`,
    phone &&
      'Their number stays in the consent history, opted out. Nobody at the brokerage can text it until they text START.',
    role !== 'admin' && 'Other agents’ records of them are kept. An admin can erase those too.',
    'Twilio, your CRM, meetings in your own calendar and earlier backups keep their copies.',
  ]
  return (
    <Confirm
      danger
      title={title}
      confirmLabel="Erase permanently"
      onConfirm={() => erase.submit({ id }).then(() => navigate(routes.contacts()))}
      onClose={onClose}
    >
      <p className="font-medium text-ink">This cannot be undone.</p>
      <ul className="mt-2 list-disc space-y-1.5 pl-5">
        {consequences.map((text) => text && <li key={text}>{text}</li>)}
      </ul>
    </Confirm>
  )
}

export function PrivacyCard({ contact }: Props): JSX.Element {
  const [erasing, setErasing] = useState(false)
  const exporting = useAction(EXPORT, { refetch: false })

  async function save(): Promise<void> {
    const data = await exporting.run({ id: contact.id })
    if (data) download(contact.name, data.exportContact)
  }

  return (
    <Card className="space-y-3">
      <p>If they ask for a copy of their data, or to have it erased:</p>
      <div className="flex flex-wrap gap-2">
        <Button size="sm" icon={Download} loading={exporting.loading} onClick={save}>
          Export data
        </Button>
        <Button size="sm" variant="danger" icon={Eraser} onClick={() => setErasing(true)}>
          Erase
        </Button>
      </div>
      {erasing && <EraseDialog contact={contact} onClose={() => setErasing(false)} />}
    </Card>
  )
}
