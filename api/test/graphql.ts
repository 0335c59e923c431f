import { handler } from 'src/functions/graphql'

import { httpRequest } from './http'

type Caller = { apiKey: string } | null

/** The whole answer of the real GraphQL handler, errors included. */
export async function graphqlResult(as: Caller, query: string, variables = {}) {
  const request = httpRequest({ as, body: { query, variables } })
  const response = await handler({ ...request, path: '/graphql' }, {} as never)
  return JSON.parse(response.body)
}

/** Its data; throws the first error. */
export async function graphql(as: Caller, query: string, variables = {}) {
  const { data, errors } = await graphqlResult(as, query, variables)
  if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions)
  return data
}
