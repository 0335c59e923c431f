import type { SenderNoticeQuery, SenderNoticeQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { useMe } from 'src/lib/useMe'
import { LinkButton } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'

export const QUERY: TypedDocumentNode<SenderNoticeQuery, SenderNoticeQueryVariables> = gql`
  query SenderNoticeQuery {
    textSenders {
      agentId
    }
  }
`

export const Loading = (): null => null
export const Failure = Loading
export const Success = Loading

/** Warns, before a text is written, that there is no number to send it from. */
export function Empty(): JSX.Element {
  const { isAdmin } = useMe()
  return (
    <Notice
      tone="warning"
      title="Texting is not connected"
      action={isAdmin && <LinkButton to={routes.textingSettings()}>Connect it</LinkButton>}
    >
      Texts wait until {isAdmin ? 'Twilio is connected' : 'an admin has connected Twilio'}.
    </Notice>
  )
}
