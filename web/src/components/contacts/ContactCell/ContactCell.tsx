import type { ContactQuery, ContactQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellFailureProps, CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import ContactTimelineCell from 'src/components/contacts/ContactTimelineCell'
import { formatDate, formatPhone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Card, Facts, Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'
import { FailureState, LoadingState } from 'src/ui/states'

import { ConsentBadge } from '../consent/ConsentBadge'
import { ConsentCard } from '../consent/ConsentCard'
import { ContactActions } from '../ContactActions'
import { PrivacyCard } from '../PrivacyCard'

export const QUERY: TypedDocumentNode<ContactQuery, ContactQueryVariables> = gql`
  query ContactQuery($id: String!) {
    contact(id: $id) {
      id
      name
      firstName
      lastName
      phone
      email
      consent
      obstacle
      agentName
      createdAt
    }
  }
`

export const Loading = LoadingState

export const Failure = (props: CellFailureProps): JSX.Element => (
  <>
    <PageHeader title="Contact" back={{ to: routes.contacts(), label: 'Contacts' }} />
    <FailureState {...props} />
  </>
)

export function Success({
  contact,
}: CellSuccessProps<ContactQuery, ContactQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  const { phone, email } = contact
  return (
    <>
      <PageHeader
        title={contact.name}
        back={{ to: routes.contacts(), label: 'Contacts' }}
        badge={phone && <ConsentBadge consent={contact.consent} />}
        actions={<ContactActions contact={contact} />}
      />
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[21rem_minmax(0,1fr)]">
        <Section title="Details">
          <Card>
            <Facts
              facts={{
                Phone: phone && (
                  <a className="link" href={`tel:${phone}`}>
                    {formatPhone(phone)}
                  </a>
                ),
                Email: email && (
                  <a className="link" href={`mailto:${email}`}>
                    {email}
                  </a>
                ),
                Agent: contact.agentName ?? 'Shared queue',
                Added: formatDate(contact.createdAt, timeZone),
              }}
            />
          </Card>
          {phone && <ConsentCard contact={contact} />}
          <PrivacyCard contact={contact} />
        </Section>
        <Section title="Timeline">
          <ContactTimelineCell id={contact.id} />
        </Section>
      </div>
    </>
  )
}
