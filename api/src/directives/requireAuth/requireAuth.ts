import gql from 'graphql-tag'

import { createValidatorDirective } from '@redwoodjs/graphql-server'

import { getCurrentActor } from 'src/http/graphql/context'
import { requireAdmin } from 'src/lib/actor'

export const schema = gql`
  "Requires a login or an API key. If roles includes admin, the caller must be an admin."
  directive @requireAuth(roles: [String]) on FIELD_DEFINITION
`

export default createValidatorDirective(schema, ({ directiveArgs }) => {
  const caller = getCurrentActor()
  if (directiveArgs.roles?.includes('admin')) requireAdmin(caller)
})
