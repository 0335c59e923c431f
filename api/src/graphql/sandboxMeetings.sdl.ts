export const schema = gql`
  "Where the guest of a simulated meeting is known."
  enum SandboxGuestSource {
    contacts
    hubspot
    salesforce
    nowhere
  }

  input SandboxMeetingInput {
    title: String!
    guestName: String!
    guestEmail: String!
    guestPhone: String
    knownIn: SandboxGuestSource!
    smsConsent: Boolean!
    "The meeting lasts half an hour."
    endsInMinutes: Int!
  }

  type Mutation {
    "Adds a meeting to the caller's simulated calendar. Sandbox only."
    addSandboxMeeting(input: SandboxMeetingInput!): Boolean! @requireAuth
  }
`
