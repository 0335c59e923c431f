import { Smartphone } from 'lucide-react'
import type { SandboxPhonesQuery, SandboxPhonesQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone, formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<SandboxPhonesQuery, SandboxPhonesQueryVariables> = gql`
  query SandboxPhonesQuery {
    sandboxPhones {
      phone
      name
      lastBody
      lastAt
    }
  }
`

export const beforeQuery = (): PollOptions<SandboxPhonesQueryVariables> => poll({})

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Smartphone} title="No phone has a text yet">
    Book a showing, or send a text from the inbox.
  </EmptyState>
)

export const Success = ({
  sandboxPhones,
}: CellSuccessProps<SandboxPhonesQuery, SandboxPhonesQueryVariables>): JSX.Element => (
  <div className="rounded-xl lg:max-h-[34rem] lg:overflow-y-auto">
    <List>
      {sandboxPhones.map(({ phone, name, lastBody, lastAt }) => (
        <ListRow
          key={phone}
          to={routes.sandboxPhones({ phone })}
          title={
            <>
              {formatPhone(phone)} <span className="ml-1 font-normal text-muted">{name}</span>
            </>
          }
          subtitle={<span className="[overflow-wrap:anywhere]">{lastBody || 'Photo'}</span>}
          trailing={formatRelative(lastAt)}
        />
      ))}
    </List>
  </div>
)
