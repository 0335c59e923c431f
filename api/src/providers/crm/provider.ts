import { type Answer, explain, kindOfStatus } from 'src/providers/http'

import { ProviderError, retryAfterMs } from '../failure'

export interface CrmContact {
  firstName: string | null
  lastName: string | null
  /** As typed into the CRM, the mobile number first. */
  phones: string[]
}

export interface Crm {
  name: string
  isConnected(): boolean
  /** Null when nobody has this address. Failures are `ProviderError`s. */
  findByEmail(email: string): Promise<CrmContact | null>
}

export const crmFailure = (answer: Answer, kind = kindOfStatus(answer.status)): ProviderError =>
  new ProviderError(kind === 'ambiguous' ? 'retry' : kind, explain(answer), {
    httpStatus: answer.status,
    retryAfterMs: retryAfterMs(answer.headers.get('retry-after')),
  })

export const present = (...values: (string | null | undefined)[]): string[] =>
  values.flatMap((value) => value || [])
