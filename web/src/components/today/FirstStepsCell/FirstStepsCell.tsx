import { CalendarDays, Home, Smartphone } from 'lucide-react'
import type { FirstStepsQuery, FirstStepsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Section } from 'src/ui/Card'
import { List, ListRow } from 'src/ui/List'

export const QUERY: TypedDocumentNode<FirstStepsQuery, FirstStepsQueryVariables> = gql`
  query FirstStepsQuery {
    me {
      id
      phone
    }
    calendarSettings {
      services
      connections {
        id
      }
    }
    properties(first: 1) {
      nodes {
        id
      }
    }
  }
`

/** Renders nothing, because the rest of the page already reports an unreachable server. */
export const Failure = (): null => null
export const Loading = (): null => null

/** Disappears once there is a property, so that nobody is nagged about a step they skipped. */
export function Success({
  me,
  calendarSettings: { services, connections },
  properties,
}: CellSuccessProps<FirstStepsQuery, FirstStepsQueryVariables>): JSX.Element | null {
  if (properties.nodes.length > 0) return null
  const steps = [
    {
      open: !me.phone,
      icon: Smartphone,
      title: 'Add your mobile number',
      subtitle: 'You get a text when a client books.',
      to: routes.profileSettings(),
    },
    {
      open: services.length > 0 && connections.length === 0,
      icon: CalendarDays,
      title: 'Connect your calendar',
      subtitle: 'Then nobody can book you when you are busy.',
      to: routes.calendarSettings(),
    },
    {
      open: true,
      icon: Home,
      title: 'Add your first property',
      subtitle: 'It gets a link where clients can book showings.',
      to: routes.newProperty(),
    },
  ]
  return (
    <Section title="First steps">
      <List>
        {steps.map(
          ({ open, icon: Icon, ...step }) =>
            open && (
              <ListRow
                key={step.to}
                leading={<Icon aria-hidden size={20} className="text-accent-700" />}
                {...step}
              />
            )
        )}
      </List>
    </Section>
  )
}
