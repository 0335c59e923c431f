import type { BulkWordingQuery, BulkWordingQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { TextPreview } from 'src/components/templates/TextPreview'
import { useSettledWording } from 'src/components/templates/useSettledWording'
import { WordingField } from 'src/components/templates/WordingField'

const PREVIEW: TypedDocumentNode<BulkWordingQuery, BulkWordingQueryVariables> = gql`
  query BulkWordingQuery($wording: String!) {
    bulkWordingPreview(wording: $wording) {
      problem
      text
      segments
      encoding
      costlyCharacters
    }
  }
`

export function BulkWording(): JSX.Element {
  const wording = useSettledWording()
  const { data, previousData } = useQuery(PREVIEW, { variables: { wording }, skip: !wording })
  return (
    <>
      <WordingField
        label="Text"
        hint="Say who you are and how to opt out. Someone with no first name is greeted as “there”."
        placeholders={['firstName', 'agentName', 'brokerageName']}
      />
      {wording && <TextPreview preview={(data ?? previousData)?.bulkWordingPreview} />}
    </>
  )
}
