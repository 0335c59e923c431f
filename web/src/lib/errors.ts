export interface ErrorDetails {
  message: string
  code?: string
  field?: string
  reason?: string
}

/** The `error` of an HTTP answer: `{code, message}` and whatever else the refusal carries. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly details: ErrorDetails & Record<string, unknown>
  ) {
    super(details.message)
  }
}

export const UNREACHABLE = 'The server could not be reached. Check your connection and try again.'

interface GraphQLFailure {
  graphQLErrors?: { message: string; extensions?: Omit<ErrorDetails, 'message'> }[]
  networkError?: { result?: { errors?: GraphQLFailure['graphQLErrors'] } } | null
  message?: string
}

/** One shape for GraphQL errors, HTTP errors and anything else that was thrown. */
export function describeError(error: unknown): ErrorDetails {
  if (error instanceof HttpError) return error.details
  const { graphQLErrors, networkError, message } = (error ?? {}) as GraphQLFailure
  const refusal = graphQLErrors?.[0] ?? networkError?.result?.errors?.[0]
  if (refusal) return { ...refusal.extensions, message: refusal.message }
  return { message: networkError ? UNREACHABLE : (message ?? 'Something went wrong.') }
}

/** No answer, or a fault of the server's own, as opposed to a refusal. */
export function isOutage(error: unknown): boolean {
  const { code, message } = describeError(error)
  return message === UNREACHABLE || code === 'INTERNAL'
}

/** The form fields that an error on "input.rules[0].slots" may belong to, nearest first. */
export function fieldPaths(field = ''): string[] {
  const parts = field.replace(/^input\./, '').match(/[^.[\]]+/g) ?? []
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('.'))
}
