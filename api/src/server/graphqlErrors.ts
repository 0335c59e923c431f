import { type ExecutionResult, GraphQLError } from 'graphql'

import type { GraphQLYogaOptions } from '@redwoodjs/graphql-server'

import { asRefusal, type Refusal } from 'src/lib/errors'

export type Plugin = NonNullable<GraphQLYogaOptions['extraPlugins']>[number]

const STANDARD_CODES: Record<string, string> = { invalid: 'BAD_USER_INPUT' }

export const toGraphQLError = (refusal: Refusal, at?: GraphQLError): GraphQLError =>
  new GraphQLError(refusal.message, {
    nodes: at?.nodes,
    path: at?.path,
    extensions: {
      code: STANDARD_CODES[refusal.code] ?? refusal.code.toUpperCase(),
      ...refusal.details,
    },
  })

function revealRefusal(error: GraphQLError): GraphQLError {
  const refusal = asRefusal(error.originalError)
  return refusal ? toGraphQLError(refusal, error) : error
}

/** Lets refusals through to the caller; every other error stays masked. */
export const revealRefusals: Plugin = {
  onExecute: () => ({
    onExecuteDone({ result, setResult }) {
      const { errors } = result as ExecutionResult
      if (errors) setResult({ ...result, errors: errors.map(revealRefusal) })
    },
  }),
}
