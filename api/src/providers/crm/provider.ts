import { type ProviderResponse, describeResponse, toFailureKind } from 'src/providers/http'

import { ProviderError, parseRetryAfter } from '../failure'

export interface CrmContact {
  firstName: string | null
  lastName: string | null
  /** The numbers are as typed into the CRM, with the mobile number first. */
  phones: string[]
}

export interface Crm {
  name: string
  isConnected(): boolean
  /** Returns null if nobody has this address. Throws `ProviderError` on failure. */
  findByEmail(email: string): Promise<CrmContact | null>
}

export const toCrmFailure = (
  answer: ProviderResponse,
  kind = toFailureKind(answer.status)
): ProviderError =>
  new ProviderError(kind === 'ambiguous' ? 'retry' : kind, describeResponse(answer), {
    httpStatus: answer.status,
    retryAfterMs: parseRetryAfter(answer.headers.get('retry-after')),
  })

export const omitBlanks = (...values: (string | null | undefined)[]): string[] =>
  values.flatMap((value) => value || [])
