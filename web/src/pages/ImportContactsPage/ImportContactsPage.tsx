import { useState } from 'react'

import { navigate, routes } from '@redwoodjs/router'
import { toast } from '@redwoodjs/web/toast'

import { ImportPreview, type ImportSummary } from 'src/components/contacts/ImportPreview'
import { describeError } from 'src/lib/errors'
import { formatCount } from 'src/lib/format'
import { uploadFile } from 'src/lib/http'
import { Button } from 'src/ui/Button'
import { FileDrop } from 'src/ui/FileDrop'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'

const MAX_BYTES = 25 * 1024 * 1024

async function upload(step: 'preview' | 'save', file: File): Promise<ImportSummary> {
  if (file.size > MAX_BYTES) {
    throw new Error('The file is over 25 MB. Export it without photos, or in parts.')
  }
  return uploadFile('POST', `/contact-imports/${step}`, file)
}

export default function ImportContactsPage(): JSX.Element {
  const [preview, setPreview] = useState<{ file: File; summary: ImportSummary }>()
  const [errorMessage, setErrorMessage] = useState<string>()
  const [busy, setBusy] = useState(false)

  async function attempt(work: () => Promise<void>): Promise<void> {
    setErrorMessage(undefined)
    setBusy(true)
    await work().catch((error) => setErrorMessage(describeError(error).message))
    setBusy(false)
  }

  const read = (file: File): Promise<void> =>
    attempt(async () => setPreview({ file, summary: await upload('preview', file) }))

  const save = (file: File): Promise<void> =>
    attempt(async () => {
      const { added, updated } = await upload('save', file)
      toast.success(`${formatCount(added + updated, 'contact')} imported`)
      navigate(routes.contacts())
    })

  const changes = preview ? preview.summary.added + preview.summary.updated : 0
  return (
    <>
      <PageHeader
        title="Import contacts"
        back={{ to: routes.contacts(), label: 'Contacts' }}
        description="From Google, Outlook, HubSpot, your phone, or any spreadsheet with headings. An import never counts as consent to texts, and never undoes an opt-out."
      />
      {errorMessage && (
        <Notice tone="danger" title="Nothing was imported">
          {errorMessage}
        </Notice>
      )}
      {preview ? (
        <>
          <Notice
            title={preview.file.name}
            action={
              <div className="flex flex-wrap gap-2">
                <Button
                  variant="primary"
                  loading={busy}
                  disabled={changes === 0}
                  onClick={() => save(preview.file)}
                >
                  Import {formatCount(changes, 'contact')}
                </Button>
                <Button disabled={busy} onClick={() => setPreview(undefined)}>
                  Change file
                </Button>
              </div>
            }
          >
            {changes > 0
              ? 'This is a preview. Nothing is saved yet.'
              : 'There is nothing new in this file.'}
          </Notice>
          <ImportPreview summary={preview.summary} />
        </>
      ) : (
        <FileDrop
          label="Choose a file, or drop it here"
          hint="CSV, Excel (.xlsx) or vCard, up to 25 MB and 50,000 contacts. You see a preview first."
          busy={busy}
          onFile={read}
        />
      )}
    </>
  )
}
