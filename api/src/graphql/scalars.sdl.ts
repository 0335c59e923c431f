import {
  DateTimeResolver,
  EmailAddressResolver,
  JSONResolver,
  PhoneNumberResolver,
  URLResolver,
} from 'graphql-scalars'

// New fields use PhoneNumber, EmailAddress and URL. Released fields stay String, because changing
// an argument's type would break the queries that callers have already written.
export const schema = gql`
  scalar DateTime
  scalar EmailAddress
  scalar JSON
  scalar PhoneNumber
  scalar URL
`

export const resolvers = {
  DateTime: DateTimeResolver,
  EmailAddress: EmailAddressResolver,
  JSON: JSONResolver,
  PhoneNumber: PhoneNumberResolver,
  URL: URLResolver,
}
