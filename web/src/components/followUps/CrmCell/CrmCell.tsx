import type {
  CrmQuery,
  CrmQueryVariables,
  SetCompanyDomains,
  SetCompanyDomainsVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import {
  Badge,
  Card,
  FailureState,
  Form,
  List,
  ListRow,
  LoadingState,
  Section,
  SubmitButton,
  TextField,
  useAction,
} from 'src/ui'

import { CrmTrial } from '../CrmTrial'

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
        description="Asked, in this order, about guests who are not in an agent’s contacts."
      >
        <List>
          {crms.map(({ name, connected }) => (
            <ListRow
              key={name}
              title={name}
              subtitle={!connected && 'To connect it, see docs/follow-ups.md.'}
              trailing={
                <Badge tone={connected ? 'success' : 'neutral'}>
                  {connected ? 'Connected' : 'Not connected'}
                </Badge>
              }
            />
          ))}
        </List>
        {crms.some(({ connected }) => connected) && <CrmTrial />}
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
