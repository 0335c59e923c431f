import { handler } from 'src/functions/graphql'

import { httpRequest } from './http'

type Caller = { apiKey: string } | null

/** Calls the real GraphQL handler and returns the whole response, including errors. */
export async function graphqlResult(as: Caller, query: string, variables = {}) {
  const request = httpRequest({ as, body: { query, variables } })
  const response = await handler({ ...request, path: '/graphql' }, {} as never)
  return JSON.parse(response.body)
}

/** Returns the response's data, or throws its first error. */
export async function graphql(as: Caller, query: string, variables = {}) {
  const { data, errors } = await graphqlResult(as, query, variables)
  if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions)
  return data
}
