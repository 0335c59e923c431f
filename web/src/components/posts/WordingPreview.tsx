import type { PreviewPostWording, PreviewPostWordingVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { useDebounced } from 'src/lib/useDebounced'
import { Notice } from 'src/ui'

import { Concerns } from './Concerns'
import { PostText } from './PostText'

const PREVIEW: TypedDocumentNode<PreviewPostWording, PreviewPostWordingVariables> = gql`
  query PreviewPostWording($network: SocialNetwork!, $event: PostEvent!, $wording: String!) {
    previewPostWording(network: $network, event: $event, wording: $wording) {
      text
      concerns {
        phrase
        start
        end
        why
      }
    }
  }
`

export function WordingPreview({ wording, ...kind }: PreviewPostWordingVariables): JSX.Element {
  const variables = { ...kind, wording: useDebounced(wording) }
  const { data, previousData, error } = useQuery(PREVIEW, { variables })
  const preview = (data ?? previousData)?.previewPostWording
  const { reason, message } = describeError(error)
  return (
    <div className="min-w-0 space-y-1.5">
      <h3 className="font-medium">Preview, for a sample listing</h3>
      {error && <Notice tone="danger">{reason ?? message}</Notice>}
      {!error && preview && (
        <>
          <div className="rounded-lg border bg-canvas px-3 py-2">
            <PostText text={preview.text} marks={preview.concerns} links="plain" />
          </div>
          <Concerns concerns={preview.concerns} />
        </>
      )}
    </div>
  )
}
