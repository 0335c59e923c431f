export const schema = gql`
  type OpenHouseVisitor {
    id: String!
    contactId: String
    name: String!
    phone: String!
    consented: Boolean!
  }

  type OpenHouse {
    id: String!
    startsAt: DateTime!
    endsAt: DateTime!
    "Where its QR code leads."
    signInUrl: String!
    visitors: [OpenHouseVisitor!]!
  }

  "An open house as a visitor sees it, until two hours after its end."
  type SignInForm {
    startsAt: DateTime!
    endsAt: DateTime!
    "From two hours before its start."
    isOpen: Boolean!
    signInUrl: String!
    property: BookableProperty!
  }

  input SignInInput {
    clientName: String!
    clientPhone: String!
    clientEmail: String
    smsConsent: Boolean
  }

  type Query {
    "The latest 20."
    openHouses(propertyId: String!): [OpenHouse!]! @requireAuth
    signInForm(id: String!): SignInForm @skipAuth
  }

  type Mutation {
    addOpenHouse(propertyId: String!, startsAt: DateTime!, endsAt: DateTime!): OpenHouse!
      @requireAuth
    "Only one that nobody has signed in to."
    deleteOpenHouse(id: String!): Boolean! @requireAuth
    signIn(id: String!, input: SignInInput!): Boolean! @skipAuth
  }
`
