import type { PreviewFollowUp, PreviewFollowUpVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { TextPreview } from 'src/components/templates/TextPreview'
import { useSettledWording } from 'src/components/templates/useSettledWording'

const PREVIEW: TypedDocumentNode<PreviewFollowUp, PreviewFollowUpVariables> = gql`
  query PreviewFollowUp($wording: String!) {
    previewFollowUp(wording: $wording) {
      problem
      text
      segments
      encoding
      costlyCharacters
    }
  }
`

export function RulePreview(): JSX.Element {
  const { data, previousData } = useQuery(PREVIEW, { variables: { wording: useSettledWording() } })
  return <TextPreview preview={(data ?? previousData)?.previewFollowUp} />
}
