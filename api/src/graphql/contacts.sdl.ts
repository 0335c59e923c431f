export const schema = gql`
  "Consent belongs to the phone number and applies to every agent."
  enum ConsentState {
    none
    granted
    paused
    opted_out
  }

  type Contact {
    id: String!
    "The full name, else the phone or email."
    name: String!
    firstName: String
    lastName: String
    email: String
    "E.164."
    phone: String
    consent: ConsentState!
    smsConsent: Boolean!
    "In plain words, why they would not get a bulk text or a follow-up now."
    obstacle: String
    "Null in the shared queue."
    agentId: String
    agentName: String
    createdAt: DateTime!
  }

  type ContactPage {
    nodes: [Contact!]!
    nextCursor: String
  }

  type TimelineEntry {
    id: String!
    "Such as text, consent or showing."
    kind: String!
    at: DateTime!
    title: String!
    detail: String
    "The path of the entry's own page."
    path: String
    message: Message
  }

  type TimelinePage {
    nodes: [TimelineEntry!]!
    nextCursor: String
  }

  input CreateContactInput {
    firstName: String
    lastName: String
    email: String
    phone: String
    "True records that they agreed to texts. It never undoes an opt-out."
    smsConsent: Boolean
  }

  "A field left out stays as it is; a blank one is cleared."
  input UpdateContactInput {
    firstName: String
    lastName: String
    email: String
    phone: String
  }

  type Query {
    "Sorted by name. With mine, lists only the caller's own contacts."
    contacts(search: String, mine: Boolean, first: Int, after: String): ContactPage! @requireAuth
    contactCount(search: String, mine: Boolean): Int! @requireAuth
    contact(id: String!): Contact! @requireAuth
    contactTimeline(id: String!, first: Int, after: String): TimelinePage! @requireAuth
  }

  type Mutation {
    "Needs a phone or an email. Adding the same person again returns the first contact."
    createContact(input: CreateContactInput!): Contact! @requireAuth
    updateContact(id: String!, input: UpdateContactInput!): Contact! @requireAuth
    "Their texts, showings and consent history stay."
    deleteContact(id: String!): Boolean! @requireAuth
    "False records an opt-out."
    recordContactConsent(id: String!, agreed: Boolean!, note: String): Contact! @requireAuth
  }
`
