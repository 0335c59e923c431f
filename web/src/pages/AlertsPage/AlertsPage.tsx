import { BellRing } from 'lucide-react'
import type { SendTestAlert, SendTestAlertVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import ErrorsCell from 'src/components/operations/ErrorsCell'
import IncidentsCell from 'src/components/operations/IncidentsCell'
import { Button } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'
import { useAction } from 'src/ui/useAction'

const SEND: TypedDocumentNode<SendTestAlert, SendTestAlertVariables> = gql`
  mutation SendTestAlert {
    sendTestAlert {
      id
    }
  }
`

function AlertsPage(): JSX.Element {
  const send = useAction(SEND)
  return (
    <>
      <PageHeader
        title="Alerts"
        description="You get one alert when an incident starts and one when it is resolved."
        actions={
          <Button icon={BellRing} loading={send.loading} onClick={() => send.run()}>
            Send a test alert
          </Button>
        }
      />
      <IncidentsCell />
      <Section title="Unexpected errors">
        <ErrorsCell />
      </Section>
    </>
  )
}

export default AlertsPage
