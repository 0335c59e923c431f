import { useState } from 'react'

import type { CalendarService, CalendarSettings } from 'types/graphql'

import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'
import { List, ListRow } from 'src/ui/List'

import { ConnectButton } from './ConnectButton'
import { SERVICE_NAMES } from './labels'
import { SharedCalendarDialog } from './SharedCalendarDialog'

const OPTIONS: { service: CalendarService; accounts: string; settings: string }[] = [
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

export function ConnectOptions({ settings }: { settings: CalendarSettings }): JSX.Element {
  const { services, serviceAccountEmail, redirectUri, connections } = settings
  const { isAdmin } = useMe()
  const [sharing, setSharing] = useState(false)

  return (
    <Section title={connections.length > 0 ? 'Connect another account' : 'Connect an account'}>
      <List>
        {OPTIONS.map(({ service, accounts, settings }) => {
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
      {isAdmin && services.length < OPTIONS.length && (
        <Card>
          <CopyField
            label="Redirect URI"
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
