import gql from 'graphql-tag'

import { createValidatorDirective } from '@redwoodjs/graphql-server'

export const schema = gql`
  "Open to anonymous visitors."
  directive @skipAuth on FIELD_DEFINITION
`

export default createValidatorDirective(schema, () => undefined)
