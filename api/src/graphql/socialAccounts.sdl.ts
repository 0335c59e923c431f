export const schema = gql`
  enum SocialNetwork {
    facebook
    instagram
    x
    linkedin
  }

  enum SocialAccountStatus {
    connected
    needs_reconnect
    disconnected
  }

  type SocialAccount {
    id: String!
    network: SocialNetwork!
    name: String!
    status: SocialAccountStatus!
    ownerId: String!
    ownerName: String!
    "Posts every agent's listings, not only its owner's."
    isBrokerage: Boolean!
    "When the access ends unless the account is reconnected."
    reconnectBy: DateTime
  }

  type SocialChoice {
    externalId: String!
    name: String!
  }

  type SocialConnection {
    connected: [SocialAccount!]!
    "Set when there is a Page to choose."
    offerId: String
    choices: [SocialChoice!]!
  }

  type Query {
    socialAccounts: [SocialAccount!]! @requireAuth
    "The networks for which the installation has an app."
    availableSocialNetworks: [SocialNetwork!]! @requireAuth
  }

  type Mutation {
    "Returns the address of the network's consent page."
    startSocialConnection(network: SocialNetwork!): String! @requireAuth
    finishSocialConnection(code: String!, state: String!): SocialConnection! @requireAuth
    chooseSocialPage(offerId: String!, externalId: String!): SocialAccount! @requireAuth
    disconnectSocialAccount(id: String!): SocialAccount! @requireAuth
    "For admins."
    setBrokerageAccount(id: String!, isBrokerage: Boolean!): SocialAccount! @requireAuth
  }
`
