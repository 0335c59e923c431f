import { useState } from 'react'

import type {
  CrmAnswer,
  CrmQuery,
  CrmQueryVariables,
  SetCompanyDomains,
  SetCompanyDomainsVariables,
  TryCrms,
  TryCrmsVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { Badge } from 'src/ui/Badge'
import { Card, Facts, Section } from 'src/ui/Card'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

const LOOK_UP: TypedDocumentNode<TryCrms, TryCrmsVariables> = gql`
  mutation TryCrms($email: String!) {
    tryCrms(email: $email) {
      crm
      found
      name
      phone
      problem
    }
  }
`

function describeResult({ found, name, phone, problem }: CrmAnswer): string {
  if (!found) return problem ?? 'No contact has this email address.'
  return `${name || 'No name'}, ${phone ? formatPhone(phone) : 'no number that can be texted'}`
}

function CrmLookupForm(): JSX.Element {
  const [results, setResults] = useState<CrmAnswer[]>([])
  const lookUp = useAction(LOOK_UP, { refetch: false })
  return (
    <Card>
      <Form<TryCrmsVariables>
        onSubmit={async (values) => setResults((await lookUp.submit(values)).tryCrms)}
      >
        <TextField name="email" type="email" label="Try an email address" required />
        <SubmitButton variant="secondary">Look it up</SubmitButton>
        <div role="status" className="empty:hidden">
          {results.length > 0 && (
            <Facts
              facts={Object.fromEntries(
                results.map((result) => [result.crm, describeResult(result)])
              )}
            />
          )}
        </div>
      </Form>
    </Card>
  )
}

export const QUERY: TypedDocumentNode<CrmQuery, CrmQueryVariables> = gql`
  query CrmQuery {
    crms {
      name
      connected
    }
    companyDomains {
      inferredDomains
      listedDomains
    }
  }
`

const SET_DOMAINS: TypedDocumentNode<SetCompanyDomains, SetCompanyDomainsVariables> = gql`
  mutation SetCompanyDomains($domains: [String!]!) {
    setCompanyDomains(domains: $domains) {
      listedDomains
    }
  }
`

export const Loading = LoadingState

export const Failure = FailureState

export function Success({
  crms,
  companyDomains: { inferredDomains, listedDomains },
}: CellSuccessProps<CrmQuery, CrmQueryVariables>): JSX.Element {
  const setDomains = useAction(SET_DOMAINS, { success: 'Domains saved' })
  return (
    <>
      <Section
        title="Connections"
        description="Searched in this order for meeting guests who are not in an agent’s contacts."
      >
        <List>
          {crms.map(({ name, connected }) => (
            <ListRow
              key={name}
              title={name}
              subtitle={!connected && 'To connect it, see the checklist under System.'}
              trailing={
                <Badge tone={connected ? 'success' : 'neutral'}>
                  {connected ? 'Connected' : 'Not connected'}
                </Badge>
              }
            />
          ))}
        </List>
        {crms.some(({ connected }) => connected) && <CrmLookupForm />}
      </Section>
      <Section
        title="Company domains"
        description="Guests at these domains are colleagues, and get no follow-up."
      >
        <Card>
          <Form
            defaultValues={{ domains: listedDomains.join(', ') }}
            onSubmit={({ domains }) =>
              setDomains.submit({ domains: domains.split(/[\s,]+/).filter(Boolean) })
            }
          >
            <TextField
              name="domains"
              label="More domains"
              hint={`Already known from your agents’ addresses: ${inferredDomains.join(', ') || 'none'}.`}
            />
            <SubmitButton>Save domains</SubmitButton>
          </Form>
        </Card>
      </Section>
    </>
  )
}
