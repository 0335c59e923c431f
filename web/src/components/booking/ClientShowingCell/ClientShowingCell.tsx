import { useState } from 'react'

import type { ClientShowingQuery, ClientShowingQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { callFunction } from 'src/lib/http'
import { live, type LiveQuery } from 'src/lib/live'

import { ClientShowingSummary } from '../ClientShowingSummary'
import { MoveMyShowing } from '../MoveMyShowing'
import { PropertyFrame } from '../PropertyFrame'
import { BadLink, PublicFailure, PublicLoading } from '../publicStates'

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
): LiveQuery<ClientShowingQueryVariables> => live(variables, 5)

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = BadLink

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
    <PropertyFrame taskFirst property={{ ...showing.property, agentName: showing.agentName }}>
      <Metadata title={`Your showing of ${showing.property.address}`} robots="noindex" />
      {moving && showing.changeable ? (
        <MoveMyShowing showing={showing} token={token} onClose={() => setMoving(false)} />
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
