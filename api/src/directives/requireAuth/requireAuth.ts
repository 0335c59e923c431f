import gql from 'graphql-tag'

import { createValidatorDirective } from '@redwoodjs/graphql-server'

import { requireAdmin } from 'src/lib/actor'
import { actor } from 'src/server/actor'

export const schema = gql`
  "Needs a login or an API key, and with roles an admin's."
  directive @requireAuth(roles: [String]) on FIELD_DEFINITION
`

export default createValidatorDirective(schema, ({ directiveArgs }) => {
  const caller = actor()
  if (directiveArgs.roles?.includes('admin')) requireAdmin(caller)
})
