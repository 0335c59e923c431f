export const schema = gql`
  type ErasurePreview {
    "This contact, and those for the same person that the caller can see."
    contacts: Int!
    "Contacts with the same phone or email and another name. They stay."
    sharers: Int!
    "They would be canceled."
    comingShowings: Int!
  }

  type Query {
    erasurePreview(contactId: String!): ErasurePreview! @requireAuth
  }

  type Mutation {
    "All that the caller's records hold about the person. A mutation, so that the audit log has it."
    exportContact(id: String!): JSON! @requireAuth
    "Removes the person permanently, cancels their upcoming showings, and opts their number out."
    eraseContact(id: String!): Boolean! @requireAuth
  }
`
