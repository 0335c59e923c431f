import { useState } from 'react'

import { CalendarDays, CalendarOff, Plus } from 'lucide-react'
import type { SandboxCalendarsQuery, SandboxCalendarsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { SERVICE_NAMES } from 'src/components/calendars/labels'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Button, LinkButton } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { Select } from 'src/ui/controls'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { CalendarFaults } from '../CalendarFaults'
import { EventDialog } from '../EventDialog'
import { EventList } from '../EventList'

export const QUERY: TypedDocumentNode<SandboxCalendarsQuery, SandboxCalendarsQueryVariables> = gql`
  query SandboxCalendarsQuery {
    sandboxCalendars {
      id
      name
      agentId
      agentName
      service
      timeZone
      failing
      revoked
      events {
        id
        title
        startsAt
        endsAt
        allDay
        free
        repeats
        ours
        attendees
      }
    }
  }
`

export const beforeQuery = (
  variables: SandboxCalendarsQueryVariables
): PollOptions<SandboxCalendarsQueryVariables> => poll(variables, 2)

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState
    icon={CalendarOff}
    title="No calendar is connected"
    action={<LinkButton to={routes.calendarSettings()}>Connect a calendar</LinkButton>}
  />
)

export function Success({
  sandboxCalendars: calendars,
}: CellSuccessProps<SandboxCalendarsQuery, SandboxCalendarsQueryVariables>): JSX.Element {
  const me = useMe()
  const [chosenId, choose] = useState(calendars.find(({ agentId }) => agentId === me.id)?.id)
  const [adding, setAdding] = useState(false)
  const calendar = calendars.find(({ id }) => id === chosenId) ?? calendars[0]

  return (
    <>
      {calendars.length > 1 && (
        <Select
          label="Calendar"
          className="max-w-md"
          value={calendar.id}
          onChange={({ target }) => choose(target.value)}
          options={calendars.map(({ id, agentName, name }) => ({
            value: id,
            label: `${agentName}: ${name}`,
          }))}
        />
      )}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[1fr_20rem]">
        <Section
          title={`${calendar.agentName}'s ${SERVICE_NAMES[calendar.service]}`}
          description="Events in the next 90 days."
          actions={
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              Add busy time
            </Button>
          }
        >
          {calendar.events.length > 0 ? (
            <EventList calendar={calendar} />
          ) : (
            <EmptyState icon={CalendarDays} title="No upcoming events">
              Showings appear here as they are booked.
            </EmptyState>
          )}
        </Section>
        <CalendarFaults calendar={calendar} />
      </div>
      {adding && <EventDialog calendar={calendar} onClose={() => setAdding(false)} />}
    </>
  )
}
