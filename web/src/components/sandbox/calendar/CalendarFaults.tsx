import type {
  RevokeSandboxCalendar,
  RevokeSandboxCalendarVariables,
  SandboxCalendar,
  SetSandboxCalendarFailing,
  SetSandboxCalendarFailingVariables,
} from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card, Section } from 'src/ui/Card'
import { Switch } from 'src/ui/controls'
import { ConfirmButton } from 'src/ui/Dialog'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

const SET_FAILING: TypedDocumentNode<
  SetSandboxCalendarFailing,
  SetSandboxCalendarFailingVariables
> = gql`
  mutation SetSandboxCalendarFailing($calendarId: String!, $failing: Boolean!) {
    setSandboxCalendarFailing(calendarId: $calendarId, failing: $failing)
  }
`

const REVOKE: TypedDocumentNode<RevokeSandboxCalendar, RevokeSandboxCalendarVariables> = gql`
  mutation RevokeSandboxCalendar($calendarId: String!) {
    revokeSandboxCalendar(calendarId: $calendarId)
  }
`

export function CalendarFaults({ calendar }: { calendar: SandboxCalendar }): JSX.Element {
  const { id: calendarId, agentName, failing, revoked } = calendar
  const setFailing = useAction(SET_FAILING)
  const revoke = useAction(REVOKE, { success: 'Access revoked' })

  return (
    <Section
      title="Simulate a failure"
      description="See what Porchlight does when it cannot reach this calendar."
    >
      <Card className="space-y-4">
        <Switch
          label="The provider is down"
          hint="New bookings stay unconfirmed until it is back."
          checked={failing}
          onChange={() => setFailing.run({ calendarId, failing: !failing })}
        />
        {revoked ? (
          <Notice tone="warning" title="Access is revoked">
            {agentName} can reconnect under{' '}
            <Link to={routes.calendarSettings()} className="link underline">
              Calendar settings
            </Link>
            .
          </Notice>
        ) : (
          <ConfirmButton
            variant="danger"
            title="Revoke Porchlight's access?"
            message={`${agentName} will have to reconnect the calendar before new bookings are confirmed.`}
            confirmLabel="Revoke access"
            onConfirm={() => revoke.submit({ calendarId })}
          >
            Revoke access
          </ConfirmButton>
        )}
      </Card>
    </Section>
  )
}
