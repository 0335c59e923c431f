import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatDate } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, ConfirmButton, ListRow, Switch, useAction } from 'src/ui'

import { ConnectButton } from './ConnectButton'
import { NETWORK_LABELS } from './labels'
import { NetworkIcon } from './NetworkIcon'

const DISCONNECT: TypedDocumentNode<
  Types.DisconnectSocialAccount,
  Types.DisconnectSocialAccountVariables
> = gql`
  mutation DisconnectSocialAccount($id: String!) {
    disconnectSocialAccount(id: $id) {
      id
    }
  }
`
const MARK: TypedDocumentNode<Types.SetBrokerageAccount, Types.SetBrokerageAccountVariables> = gql`
  mutation SetBrokerageAccount($id: String!, $isBrokerage: Boolean!) {
    setBrokerageAccount(id: $id, isBrokerage: $isBrokerage) {
      id
      isBrokerage
    }
  }
`

export function AccountRow({
  account,
}: {
  account: Types.SocialAccountsQuery['socialAccounts'][number]
}): JSX.Element {
  const me = useMe()
  const disconnect = useAction(DISCONNECT, { success: 'Disconnected' })
  const mark = useAction(MARK)
  const { id, network, name, isBrokerage, reconnectBy } = account
  const isMine = account.ownerId === me.id
  const isDead = account.status === 'needs_reconnect'
  const whose = isBrokerage ? 'every agent’s' : isMine ? 'your' : `${account.ownerName}’s`
  const until =
    reconnectBy && !isDead ? ` Access lasts until ${formatDate(reconnectBy, me.timeZone)}.` : ''

  return (
    <ListRow
      leading={<NetworkIcon network={network} />}
      title={`${NETWORK_LABELS[network]} · ${name}`}
      subtitle={`Posts ${whose} listings.${until}`}
      actions={
        <>
          {isDead && <Badge tone="danger">Needs reconnecting</Badge>}
          {isMine && (isDead || reconnectBy) && (
            <ConnectButton network={network} variant={isDead ? 'primary' : 'secondary'}>
              Reconnect
            </ConnectButton>
          )}
          {me.isAdmin && (
            <Switch
              label="Brokerage account"
              className="mx-1"
              checked={isBrokerage}
              onChange={({ target }) => mark.run({ id, isBrokerage: target.checked })}
            />
          )}
          <ConfirmButton
            size="sm"
            variant="danger"
            title={`Disconnect ${name}?`}
            message="Its waiting posts are skipped. What was already published stays."
            confirmLabel="Disconnect"
            onConfirm={() => disconnect.submit({ id })}
          >
            Disconnect
          </ConfirmButton>
        </>
      }
    />
  )
}
