import { type Answer, explain, kindOfStatus } from 'src/providers/http'

import { ProviderError, retryAfterMs } from '../failure'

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

export const crmFailure = (answer: Answer, kind = kindOfStatus(answer.status)): ProviderError =>
  new ProviderError(kind === 'ambiguous' ? 'retry' : kind, explain(answer), {
    httpStatus: answer.status,
    retryAfterMs: retryAfterMs(answer.headers.get('retry-after')),
  })

export const present = (...values: (string | null | undefined)[]): string[] =>
  values.flatMap((value) => value || [])
