export const schema = gql`
  "Amounts are in dollars."
  type TextingPolicy {
    "A time of day such as 20:00, in the recipient's zone. Equal times mean no quiet hours."
    quietFrom: String!
    quietUntil: String!
    segmentPrice: Float!
    photoPrice: Float!
    monthlyBudget: Float
  }

  input TextingPolicyInput {
    quietFrom: String!
    quietUntil: String!
    segmentPrice: Float!
    photoPrice: Float!
    monthlyBudget: Float
  }

  type TextSender {
    "Null for the brokerage's sender."
    agentId: String
    phoneNumber: String
    messagingServiceSid: String
    "Set when it is on a subaccount."
    subaccountSid: String
    pause: SenderPause
  }

  type SenderPause {
    scope: String!
    "What is wrong and how to fix it."
    cause: String!
  }

  type TwilioConnection {
    "The names of the settings that are not set yet."
    missingSettings: [String!]!
    accountSid: String
    "Where Twilio must send incoming texts."
    inboundUrl: String!
    "Where delivery receipts go. Each text names this address itself."
    callbackUrl: String!
    segmentsPerSecond: Float!
  }

  input TextSenderInput {
    phoneNumber: String
    messagingServiceSid: String
    "The SID of a subaccount. Leave it out for the main account."
    accountSid: String
    "Leave out to keep the token of a subaccount that is already known."
    authToken: String
  }

  type Query {
    textingPolicy: TextingPolicy! @requireAuth
    "Every sender for an admin; for an agent, the one that their texts come from."
    textSenders: [TextSender!]! @requireAuth
    "Null unless the caller is an admin."
    twilioConnection: TwilioConnection @requireAuth
  }

  # These are for admins.
  type Mutation {
    updateTextingPolicy(input: TextingPolicyInput!): TextingPolicy! @requireAuth
    assignTextSender(agentId: String!, input: TextSenderInput!): Boolean! @requireAuth
    unassignTextSender(agentId: String!): Boolean! @requireAuth
    resumeTextSender(scope: String!): Boolean! @requireAuth
  }
`
