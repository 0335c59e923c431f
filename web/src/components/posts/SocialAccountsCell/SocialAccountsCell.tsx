import type { SocialAccountsQuery, SocialAccountsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { FailureState, List, ListRow, LoadingState, Section } from 'src/ui'

import { AccountRow } from '../AccountRow'
import { ConnectButton } from '../ConnectButton'
import { NETWORK_LABELS, NETWORKS } from '../labels'
import { NetworkIcon } from '../NetworkIcon'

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

const NEEDS = {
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
                ? NEEDS[network]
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
