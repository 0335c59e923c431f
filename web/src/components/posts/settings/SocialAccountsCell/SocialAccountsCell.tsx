import type {
  DisconnectSocialAccount,
  DisconnectSocialAccountVariables,
  SetBrokerageAccount,
  SetBrokerageAccountVariables,
  SocialAccountsQuery,
  SocialAccountsQueryVariables,
  SocialNetwork,
  StartSocialConnection,
  StartSocialConnectionVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { NETWORK_LABELS, NETWORKS } from 'src/components/posts/labels'
import { NetworkIcon } from 'src/components/posts/NetworkIcon'
import { formatDate } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { Button, type ButtonProps } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { Switch } from 'src/ui/controls'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

const START: TypedDocumentNode<StartSocialConnection, StartSocialConnectionVariables> = gql`
  mutation StartSocialConnection($network: SocialNetwork!) {
    startSocialConnection(network: $network)
  }
`

function ConnectButton({
  network,
  ...button
}: ButtonProps & { network: SocialNetwork }): JSX.Element {
  const start = useAction(START, { refetch: false })

  async function startOAuth(): Promise<void> {
    const started = await start.run({ network })
    if (started) window.location.assign(started.startSocialConnection)
  }

  return <Button size="sm" loading={start.loading} onClick={startOAuth} {...button} />
}

const DISCONNECT: TypedDocumentNode<DisconnectSocialAccount, DisconnectSocialAccountVariables> =
  gql`
    mutation DisconnectSocialAccount($id: String!) {
      disconnectSocialAccount(id: $id) {
        id
      }
    }
  `
const MARK: TypedDocumentNode<SetBrokerageAccount, SetBrokerageAccountVariables> = gql`
  mutation SetBrokerageAccount($id: String!, $isBrokerage: Boolean!) {
    setBrokerageAccount(id: $id, isBrokerage: $isBrokerage) {
      id
      isBrokerage
    }
  }
`

function AccountRow({
  account,
}: {
  account: SocialAccountsQuery['socialAccounts'][number]
}): JSX.Element {
  const me = useMe()
  const disconnect = useAction(DISCONNECT, { success: 'Disconnected' })
  const mark = useAction(MARK)
  const { id, network, name, isBrokerage, reconnectBy } = account
  const isMine = account.ownerId === me.id
  const needsReconnect = account.status === 'needs_reconnect'
  const whose = isBrokerage ? 'every agent’s' : isMine ? 'your' : `${account.ownerName}’s`
  const until =
    reconnectBy && !needsReconnect
      ? ` Access lasts until ${formatDate(reconnectBy, me.timeZone)}.`
      : ''

  return (
    <ListRow
      leading={<NetworkIcon network={network} />}
      title={`${NETWORK_LABELS[network]} · ${name}`}
      subtitle={`Posts ${whose} listings.${until}`}
      actions={
        <>
          {needsReconnect && <Badge tone="danger">Needs reconnecting</Badge>}
          {isMine && (needsReconnect || reconnectBy) && (
            <ConnectButton network={network} variant={needsReconnect ? 'primary' : 'secondary'}>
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

export const QUERY: TypedDocumentNode<SocialAccountsQuery, SocialAccountsQueryVariables> = gql`
  query SocialAccountsQuery {
    availableSocialNetworks
    socialAccounts {
      id
      network
      name
      status
      ownerId
      ownerName
      isBrokerage
      reconnectBy
    }
  }
`

const REQUIREMENTS = {
  facebook: 'A Page that you manage.',
  instagram: 'A professional account linked to a Facebook Page.',
  x: 'Any account. X charges for each post.',
  linkedin: 'Your profile. LinkedIn usually asks you to reconnect every 60 days.',
}

export const isEmpty = (): boolean => false
export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  socialAccounts,
  availableSocialNetworks: available,
}: CellSuccessProps<SocialAccountsQuery, SocialAccountsQueryVariables>): JSX.Element => (
  <>
    {socialAccounts.length > 0 && (
      <Section title="Connected">
        <List>
          {socialAccounts.map((account) => (
            <AccountRow key={account.id} account={account} />
          ))}
        </List>
      </Section>
    )}
    <Section title="Add an account">
      <List>
        {NETWORKS.map((network) => (
          <ListRow
            key={network}
            leading={<NetworkIcon network={network} />}
            title={NETWORK_LABELS[network]}
            subtitle={
              available.includes(network)
                ? REQUIREMENTS[network]
                : 'Not connected. An admin has to set it up first.'
            }
            actions={
              available.includes(network) && (
                <ConnectButton network={network}>Connect {NETWORK_LABELS[network]}</ConnectButton>
              )
            }
          />
        ))}
      </List>
    </Section>
  </>
)
