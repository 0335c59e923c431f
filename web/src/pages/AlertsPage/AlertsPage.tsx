import { BellRing } from 'lucide-react'
import type { SendTestAlert, SendTestAlertVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import FaultsCell from 'src/components/system/FaultsCell'
import IncidentsCell from 'src/components/system/IncidentsCell'
import { Button, PageHeader, Section, useAction } from 'src/ui'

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
        description="Each incident is announced once when it starts, and once when it is over."
        actions={
          <Button icon={BellRing} loading={send.loading} onClick={() => send.run()}>
            Send a test alert
          </Button>
        }
      />
      <IncidentsCell />
      <Section title="Unexpected errors">
        <FaultsCell />
      </Section>
    </>
  )
}

export default AlertsPage
