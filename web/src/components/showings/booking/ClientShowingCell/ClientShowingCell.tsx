import { useState } from 'react'

import type { ClientShowingQuery, ClientShowingQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { callFunction } from 'src/lib/http'
import { poll, type PollOptions } from 'src/lib/poll'

import { ClientReschedule } from '../ClientReschedule'
import { ClientShowingSummary } from '../ClientShowingSummary'
import { PropertyFrame } from '../PropertyFrame'
import { InvalidLink, PublicFailure, PublicLoading } from '../publicStates'

export const QUERY: TypedDocumentNode<ClientShowingQuery, ClientShowingQueryVariables> = gql`
  query ClientShowingQuery($token: String!) {
    clientShowing(manageToken: $token) {
      status
      startsAt
      endsAt
      agentName
      agentPhone
      textClient
      changeable
      icsUrl
      property {
        id
        address
        timeZone
        photoUrl
        brokerageName
        showingMinutes
        horizonDays
        needsApproval
        bookingOpen
      }
    }
  }
`

export const beforeQuery = (
  variables: ClientShowingQueryVariables
): PollOptions<ClientShowingQueryVariables> => poll(variables, 5)

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export function Success({
  clientShowing: showing,
  token,
  queryResult,
}: CellSuccessProps<ClientShowingQuery, ClientShowingQueryVariables>): JSX.Element {
  const [moving, setMoving] = useState(false)

  async function cancel(): Promise<void> {
    await callFunction('cancelShowing', { manageToken: token })
    await queryResult?.refetch?.()
  }

  return (
    <PropertyFrame childrenFirst property={{ ...showing.property, agentName: showing.agentName }}>
      <Metadata title={`Your showing of ${showing.property.address}`} robots="noindex" />
      {moving && showing.changeable ? (
        <ClientReschedule showing={showing} token={token} onClose={() => setMoving(false)} />
      ) : (
        <ClientShowingSummary
          showing={showing}
          token={token}
          onMove={() => setMoving(true)}
          onCancel={cancel}
        />
      )}
    </PropertyFrame>
  )
}
