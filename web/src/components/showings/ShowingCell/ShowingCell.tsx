import type { ShowingQuery, ShowingQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime, formatPhone } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Card, Facts, Section } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'
import { FailureState, LoadingState } from 'src/ui/states'

import { ChosenTime } from '../booking/ChosenTime'
import { SandboxSkipAhead } from '../SandboxSkipAhead'
import { ShowingActions } from '../ShowingActions'
import { ShowingBadge } from '../ShowingRow'
import { ShowingTimeline } from '../ShowingTimeline'

export const QUERY: TypedDocumentNode<ShowingQuery, ShowingQueryVariables> = gql`
  query ShowingQuery($id: String!) {
    showing(id: $id) {
      id
      status
      startsAt
      endsAt
      propertyId
      address
      timeZone
      agentName
      contactId
      clientName
      clientPhone
      clientEmail
      textClient
      clientConfirmedAt
      waitingFor
      reason
      manageToken
      manageUrl
      timeline {
        id
        kind
        at
        title
        status
        body
        reason
        messageId
      }
    }
  }
`

export const beforeQuery = (variables: ShowingQueryVariables): PollOptions<ShowingQueryVariables> =>
  poll(variables, 2)

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <PageHeader
    title="Showing not found"
    description="It may belong to another agent."
    back={{ to: routes.calendar(), label: 'Calendar' }}
  />
)

function Details({ showing }: { showing: NonNullable<ShowingQuery['showing']> }): JSX.Element {
  const { contactId, clientName, clientPhone, clientEmail, clientConfirmedAt, timeZone } = showing
  return (
    <Card className="space-y-4">
      <ChosenTime slot={showing} zone={timeZone} />
      <Facts
        facts={{
          Property: (
            <Link className="link" to={routes.property({ id: showing.propertyId })}>
              {showing.address}
            </Link>
          ),
          Client: contactId ? (
            <Link className="link" to={routes.contact({ id: contactId })}>
              {clientName}
            </Link>
          ) : (
            clientName
          ),
          Phone: clientPhone && (
            <a className="link" href={`tel:${clientPhone}`}>
              {formatPhone(clientPhone)}
            </a>
          ),
          Email: clientEmail && (
            <a
              className="link"
              href={`mailto:${encodeURIComponent(clientEmail).replace('%40', '@')}`}
            >
              {clientEmail}
            </a>
          ),
          Texts: showing.textClient ? 'On for this showing' : 'Off for this showing',
          Attendance:
            clientConfirmedAt && `Confirmed ${formatDateTime(clientConfirmedAt, timeZone)}`,
          Agent: showing.agentName,
        }}
      />
      <div className="border-t pt-4">
        <CopyField
          label="The client’s private link"
          value={showing.manageUrl}
          hint="They can move or cancel with it."
        />
      </div>
    </Card>
  )
}

export const Success = ({
  showing,
}: CellSuccessProps<ShowingQuery, ShowingQueryVariables>): JSX.Element => (
  <>
    <PageHeader
      title={showing.clientName}
      description={`Showing of ${showing.address}`}
      badge={<ShowingBadge status={showing.status} />}
      back={{ to: routes.calendar(), label: 'Calendar' }}
      actions={<ShowingActions showing={showing} />}
    />
    {showing.waitingFor && (
      <Notice tone="warning" title="Not confirmed yet">
        {showing.waitingFor}
      </Notice>
    )}
    {showing.status === 'confirmed' && new Date(showing.startsAt) > new Date() && (
      <SandboxSkipAhead showingId={showing.id} />
    )}
    {showing.reason && (
      <Notice tone="neutral" title={`Why it was ${showing.status}`}>
        {showing.reason}
      </Notice>
    )}
    <div className="grid grid-cols-1 gap-6 xl:grid-cols-[23rem_minmax(0,1fr)]">
      <Section title="Details">
        <Details showing={showing} />
      </Section>
      <Section title="Timeline">
        <Card>
          <ShowingTimeline entries={showing.timeline} zone={showing.timeZone} />
        </Card>
      </Section>
    </div>
  </>
)
