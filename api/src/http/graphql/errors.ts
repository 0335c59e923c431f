import { type ExecutionResult, GraphQLError } from 'graphql'

import type { GraphQLYogaOptions } from '@redwoodjs/graphql-server'

import { correlationId } from 'src/lib/correlation'
import { toUserError, type UserError } from 'src/lib/errors'
import { logger } from 'src/lib/logger'

export type Plugin = NonNullable<GraphQLYogaOptions['extraPlugins']>[number]

const STANDARD_CODES: Record<string, string> = { invalid: 'BAD_USER_INPUT' }

export const toGraphQLError = (userError: UserError, at?: GraphQLError): GraphQLError =>
  new GraphQLError(userError.message, {
    nodes: at?.nodes,
    path: at?.path,
    extensions: {
      code: STANDARD_CODES[userError.code] ?? userError.code.toUpperCase(),
      ...userError.details,
    },
  })

function toPublicError(error: GraphQLError): GraphQLError {
  const userError = toUserError(error.originalError)
  if (userError) return toGraphQLError(userError, error)
  if (!error.originalError || error.originalError instanceof GraphQLError) return error

  logger.error({ err: error.originalError }, `GraphQL field ${error.path?.[0]} failed`)
  const id = correlationId()
  return new GraphQLError(`Something went wrong on our side. The request ID is ${id}.`, {
    nodes: error.nodes,
    path: error.path,
    extensions: { code: 'INTERNAL', correlationId: id },
  })
}

/** Shows a `UserError` to the caller. Any other error is logged, and only its request ID is shown. */
export const hideUnexpectedErrors: Plugin = {
  onExecute: () => ({
    onExecuteDone({ result, setResult }) {
      const { errors } = result as ExecutionResult
      if (errors) setResult({ ...result, errors: errors.map(toPublicError) })
    },
  }),
}
