import { useState } from 'react'

import type { CalendarService, CalendarSettings } from 'types/graphql'

import { useMe } from 'src/lib/useMe'
import { Badge, Button, Card, CopyField, List, ListRow, Section } from 'src/ui'

import { ConnectButton } from './ConnectButton'
import { SERVICE_NAMES } from './services'
import { SharedCalendarDialog } from './SharedCalendarDialog'

const WAYS: { service: CalendarService; accounts: string; settings: string }[] = [
  {
    service: 'google',
    accounts: 'Gmail and Google Workspace',
    settings: 'GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET',
  },
  {
    service: 'microsoft',
    accounts: 'Microsoft 365 and Outlook.com',
    settings: 'MICROSOFT_CLIENT_ID and MICROSOFT_CLIENT_SECRET',
  },
]

export function WaysToConnect({ settings }: { settings: CalendarSettings }): JSX.Element {
  const { services, serviceAccountEmail, redirectUri, connections } = settings
  const { isAdmin } = useMe()
  const [sharing, setSharing] = useState(false)

  return (
    <Section title={connections.length > 0 ? 'Connect another account' : 'Connect an account'}>
      <List>
        {WAYS.map(({ service, accounts, settings }) => {
          const name = SERVICE_NAMES[service]
          return services.includes(service) ? (
            <ListRow
              key={service}
              title={name}
              subtitle={accounts}
              actions={
                <ConnectButton service={service} size="sm" aria-label={`Connect ${name}`}>
                  Connect
                </ConnectButton>
              }
            />
          ) : (
            <ListRow key={service} title={name} trailing={<Badge>Not connected</Badge>}>
              <p className="text-muted">
                {isAdmin
                  ? `Set ${settings}, then restart Porchlight.`
                  : 'An admin has to set this up first.'}
              </p>
            </ListRow>
          )
        })}
        {serviceAccountEmail && (
          <ListRow
            title="Shared Google calendar"
            subtitle="No sign-in: share it with the brokerage's service account"
            actions={
              <Button
                size="sm"
                aria-label="Connect a shared Google calendar"
                onClick={() => setSharing(true)}
              >
                Connect
              </Button>
            }
          />
        )}
      </List>
      {isAdmin && services.length < WAYS.length && (
        <Card>
          <CopyField
            label="Redirect address"
            value={redirectUri}
            hint="Register it with Google or Microsoft when you create the app there."
          />
        </Card>
      )}
      {sharing && serviceAccountEmail && (
        <SharedCalendarDialog
          serviceAccountEmail={serviceAccountEmail}
          onClose={() => setSharing(false)}
        />
      )}
    </Section>
  )
}
