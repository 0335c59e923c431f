import { KeyRound } from 'lucide-react'
import type {
  ApiKeysQuery,
  ApiKeysQueryVariables,
  RevokeApiKey,
  RevokeApiKeyVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative } from 'src/lib/format'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<ApiKeysQuery, ApiKeysQueryVariables> = gql`
  query ApiKeysQuery {
    apiKeys {
      id
      name
      lastFour
      ownerName
      lastUsedAt
    }
  }
`

const REVOKE: TypedDocumentNode<RevokeApiKey, RevokeApiKeyVariables> = gql`
  mutation RevokeApiKey($id: String!) {
    revokeApiKey(id: $id)
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={KeyRound} title="No keys yet">
    You need one only to connect another program to Porchlight.
  </EmptyState>
)

export const Success = ({
  apiKeys,
}: CellSuccessProps<ApiKeysQuery, ApiKeysQueryVariables>): JSX.Element => {
  const revoke = useAction(REVOKE, { success: 'Key revoked' })
  return (
    <List>
      {apiKeys.map(({ id, name, lastFour, ownerName, lastUsedAt }) => (
        <ListRow
          key={id}
          title={name}
          subtitle={`${ownerName} · ends in ${lastFour}`}
          trailing={lastUsedAt ? `Used ${formatRelative(lastUsedAt)}` : 'Never used'}
          actions={
            <ConfirmButton
              size="sm"
              variant="danger"
              title={`Revoke ${name}?`}
              message="Programs that use this key will stop working immediately. This cannot be undone."
              confirmLabel="Revoke key"
              onConfirm={() => revoke.submit({ id })}
            >
              Revoke
            </ConfirmButton>
          }
        />
      ))}
    </List>
  )
}
