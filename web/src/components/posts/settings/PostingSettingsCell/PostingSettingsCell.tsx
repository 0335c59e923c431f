import { useState } from 'react'

import type {
  PostingSettingsQuery,
  PostingSettingsQueryVariables,
  RemovePostingLogo,
  RemovePostingLogoVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { getErrorReason } from 'src/lib/errors'
import { uploadFile } from 'src/lib/http'
import { Button } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { FileDrop } from 'src/ui/FileDrop'
import { Notice } from 'src/ui/Notice'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { ScheduleForm } from '../ScheduleForm'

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

function LogoPicker({ logoUrl, onUploaded }: LogoPickerProps): JSX.Element {
  const [busy, setBusy] = useState(false)
  const [errorMessage, setErrorMessage] = useState<string>()
  const remove = useAction(REMOVE, { success: 'Logo removed' })

  async function upload(file: File): Promise<void> {
    if (file.size > MAX_BYTES) return setErrorMessage('Use a picture of at most 5 MB.')
    setErrorMessage(undefined)
    setBusy(true)
    await uploadFile('PUT', '/posting/logo', file).then(onUploaded, (error) =>
      setErrorMessage(getErrorReason(error))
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
      {errorMessage && <Notice tone="danger">{errorMessage}</Notice>}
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

export const QUERY: TypedDocumentNode<PostingSettingsQuery, PostingSettingsQueryVariables> = gql`
  query PostingSettingsQuery {
    postingSettings {
      automatic
      days
      opensAt
      closesAt
      spacingMinutes
      dailyCap
      showBanner
      logoUrl
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  postingSettings,
  queryResult,
}: CellSuccessProps<PostingSettingsQuery, PostingSettingsQueryVariables>): JSX.Element => (
  <>
    <Card>
      <ScheduleForm settings={postingSettings} />
    </Card>
    <Section title="Logo" description="It goes in the lower right corner of each photo.">
      <LogoPicker logoUrl={postingSettings.logoUrl} onUploaded={() => queryResult?.refetch?.()} />
    </Section>
  </>
)
