import type { SetupPromptQuery, SetupPromptQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useMe } from 'src/lib/useMe'
import { LinkButton } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'

const QUERY: TypedDocumentNode<SetupPromptQuery, SetupPromptQueryVariables> = gql`
  query SetupPromptQuery {
    isNewInstallation
  }
`

export function SetupPrompt(): JSX.Element | null {
  const { data } = useQuery(QUERY, { skip: !useMe().isAdmin })
  if (!data?.isNewInstallation) return null
  return (
    <Notice
      title="Connect your providers"
      action={<LinkButton to={routes.setup()}>Open the checklist</LinkButton>}
    >
      The checklist tests each connection and gives the URLs to paste into each provider’s console.
    </Notice>
  )
}
