import type { NumbersToTryQuery, NumbersToTryQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { Card, Facts, Section } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'

const QUERY: TypedDocumentNode<NumbersToTryQuery, NumbersToTryQueryVariables> = gql`
  query NumbersToTryQuery {
    sandboxTwilioAccounts {
      sid
      authToken
      numbers
    }
  }
`

const FAILING_NUMBERS = {
  '(500) 555-0106': 'A landline',
  '(500) 555-0103': 'Turned off',
  '(500) 555-0105': 'No longer exists',
  '(500) 555-0107': 'Filters texts as spam',
  '(500) 555-0111': 'Cannot receive photos',
  '(500) 555-0100': 'Gives no delivery receipts',
}

export function NumbersToTry(): JSX.Element {
  const [main, subaccount] = useQuery(QUERY).data?.sandboxTwilioAccounts ?? []
  return (
    <div className="grid grid-cols-1 gap-6 lg:grid-cols-2">
      <Section title="Numbers that fail" description="Text one to see how Porchlight handles it.">
        <Card>
          <Facts facts={FAILING_NUMBERS} />
        </Card>
      </Section>
      {subaccount && (
        <Section title="Spare senders" description="Give one to an agent under Settings, Texting.">
          <Card className="space-y-4">
            <Facts
              facts={{
                'Main account': main.numbers.slice(1).map(formatPhone).join(', '),
                Subaccount: subaccount.numbers.map(formatPhone).join(', '),
              }}
            />
            <CopyField label="Subaccount SID" value={subaccount.sid} />
            <CopyField label="Subaccount auth token" value={subaccount.authToken} />
          </Card>
        </Section>
      )}
    </div>
  )
}
