interface ErrorDetails {
  message: string
  code?: string
  field?: string
  reason?: string
}

/** Carries the `error` of an HTTP response, which is `{code, message}` plus any other details. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly details: ErrorDetails & Record<string, unknown>
  ) {
    super(details.message)
  }
}

export const UNREACHABLE = {
  code: 'UNREACHABLE',
  message: 'The server could not be reached. Check your connection and try again.',
}

interface ApolloErrorShape {
  graphQLErrors?: { message: string; extensions?: Omit<ErrorDetails, 'message'> }[]
  networkError?: { result?: { errors?: ApolloErrorShape['graphQLErrors'] } } | null
  message?: string
}

/** Converts a GraphQL error, an HTTP error or any other thrown value to one shape. */
export function describeError(error: unknown): ErrorDetails {
  if (error instanceof HttpError) return error.details
  const { graphQLErrors, networkError, message } = (error ?? {}) as ApolloErrorShape
  const first = graphQLErrors?.[0] ?? networkError?.result?.errors?.[0]
  if (first) return { ...first.extensions, message: first.message }
  return networkError ? UNREACHABLE : { message: message ?? 'Something went wrong.' }
}

/** Returns the text to show for an error, without the name of the field that caused it. */
export function getErrorReason(error: unknown): string {
  const { reason, message } = describeError(error)
  return reason ?? message
}

/** Returns true for no response or an internal server error, and false for a user error. */
export function isOutage(error: unknown): boolean {
  const { code } = describeError(error)
  return code === UNREACHABLE.code || code === 'INTERNAL'
}

/** Lists the form fields that an error on "input.rules[0].slots" may belong to, nearest first. */
export function listFieldPaths(field = ''): string[] {
  const parts = field.replace(/^input\./, '').match(/[^.[\]]+/g) ?? []
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('.'))
}
