import { useState } from 'react'

import type { RemovePostingLogo, RemovePostingLogoVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { request } from 'src/lib/http'
import { Button, Card, FileDrop, Notice, useAction } from 'src/ui'

const REMOVE: TypedDocumentNode<RemovePostingLogo, RemovePostingLogoVariables> = gql`
  mutation RemovePostingLogo {
    removePostingLogo {
      logoUrl
    }
  }
`

const MAX_BYTES = 5 * 1024 * 1024

interface LogoPickerProps {
  logoUrl?: string | null
  onUploaded: () => unknown
}

export function LogoPicker({ logoUrl, onUploaded }: LogoPickerProps): JSX.Element {
  const [busy, setBusy] = useState(false)
  const [problem, setProblem] = useState<string>()
  const remove = useAction(REMOVE, { success: 'Logo removed' })

  async function upload(file: File): Promise<void> {
    if (file.size > MAX_BYTES) return setProblem('Use a picture of at most 5 MB.')
    setProblem(undefined)
    setBusy(true)
    const headers = { 'auth-provider': 'dbAuth', 'content-type': 'application/octet-stream' }
    await request('/posting/logo', { method: 'PUT', headers, body: file }).then(
      onUploaded,
      (error) => {
        const { reason, message } = describeError(error)
        setProblem(reason ?? message)
      }
    )
    setBusy(false)
  }

  return logoUrl ? (
    <Card className="flex items-center justify-between gap-4">
      <img
        src={logoUrl}
        alt="Your logo"
        className="h-20 min-w-0 rounded-lg bg-stone-300 object-contain p-2"
      />
      <Button loading={remove.loading} onClick={() => remove.run()}>
        Remove logo
      </Button>
    </Card>
  ) : (
    <>
      {problem && <Notice tone="danger">{problem}</Notice>}
      <FileDrop
        label="Choose a logo"
        hint="PNG, JPEG or WebP, up to 5 MB. A transparent background looks best."
        accept="image/png,image/jpeg,image/webp"
        busy={busy}
        onFile={upload}
      />
    </>
  )
}
