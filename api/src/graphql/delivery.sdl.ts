export const schema = gql`
  type DeliveryFigures {
    "Null in the total."
    date: String
    delivered: Int!
    "Accepted by Twilio, but not yet confirmed by the carrier."
    sent: Int!
    failed: Int!
    unknown: Int!
    suppressed: Int!
    received: Int!
    optOuts: Int!
    "Estimated, in dollars."
    spend: Float!
    "Delivered, as a share of delivered and failed."
    deliveryRate: Float
  }

  type DeliveryError {
    code: Int
    cause: String!
    count: Int!
  }

  type DeliverySpeed {
    "Null for the last range, which has no upper bound."
    underSeconds: Int
    count: Int!
  }

  "This month's spend in dollars, ignoring the filter. An admin gets the brokerage's spend and budget; an agent gets their own spend."
  type MonthSpend {
    spend: Float!
    budget: Float
  }

  "A text counts on the day it was queued."
  type DeliveryReport {
    timeZone: String!
    total: DeliveryFigures!
    days: [DeliveryFigures!]!
    errors: [DeliveryError!]!
    speeds: [DeliverySpeed!]!
    month: MonthSpend!
  }

  type Query {
    "Dates look like 2027-01-31 and are included. The default is 30 days ending today; at most 366."
    deliveryReport(
      from: String
      to: String
      days: Int
      agentId: String
      purpose: MessagePurpose
    ): DeliveryReport! @requireAuth
  }
`
