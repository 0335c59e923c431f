export const schema = gql`
  type TourStop {
    property: Property!
    startsAt: DateTime!
    endsAt: DateTime!
    "The estimated drive from the stop before."
    travelMinutes: Int!
  }

  input TourStopInput {
    propertyId: String!
    startsAt: DateTime!
  }

  input BookTourInput {
    stops: [TourStopInput!]!
    clientName: String!
    clientPhone: String!
    clientEmail: String
    "True: the client agreed to texts. False: send them none."
    smsConsent: Boolean
    "A repeat with the same key returns the first tour."
    idempotencyKey: String
  }

  type Query {
    "The order of 2 to 8 properties with the least driving that fits their hours and the caller's calendar."
    planTour(propertyIds: [String!]!, from: DateTime!, to: DateTime!): [TourStop!]! @requireAuth
  }

  type Mutation {
    "Books every stop or none, and sends the client one itinerary."
    bookTour(input: BookTourInput!): [Showing!]! @requireAuth
  }
`
