import type { FollowUp } from '@prisma/client'

import { clearAttention, raiseAttention } from 'src/domain/attention/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { readPhone } from 'src/lib/phone'
import { hubspot } from 'src/providers/crm/hubspot'
import type { Crm, CrmContact } from 'src/providers/crm/provider'
import { salesforce } from 'src/providers/crm/salesforce'
import { ProviderError } from 'src/providers/failure'

import { rememberGuest } from './remember'

export const CRMS = [hubspot, salesforce]

export const connectedCrms = (): Crm[] => CRMS.filter((crm) => crm.isConnected())

export const textablePhone = ({ phones }: CrmContact): string | undefined =>
  phones.map((typed) => readPhone(typed).phone).find(Boolean)

/** Returns a failure instead of throwing it, and raises an attention item if it is permanent. */
export async function ask(crm: Crm, email: string): Promise<CrmContact | ProviderError | null> {
  const key = `crm:${crm.name}`
  try {
    const found = await crm.findByEmail(email)
    await clearAttention(db, key)
    return found
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    logger.warn({ err: error, crm: crm.name }, 'CRM lookup failed')
    if (error.kind === 'reconnect' || error.kind === 'terminal') {
      await raiseAttention(db, {
        key,
        kind: 'crm',
        ownerId: null,
        title: `${crm.name} is rejecting Porchlight’s lookups`,
        cause: `${error.message} Check its credentials and permissions. Follow-ups that need a number from it are waiting.`,
        link: { path: '/settings/crm', label: 'CRM settings' },
      })
    }
    return error
  }
}

/** Copies the guest's details from the CRMs to the agent's contacts. It never records consent. */
export async function lookUp({ id, agentId, email }: FollowUp): Promise<void> {
  let [failed, best] = [false, null as CrmContact | null]
  for (const crm of connectedCrms()) {
    const answer = await ask(crm, email as string)
    if (answer instanceof ProviderError) failed = true
    else if (answer && (!best || textablePhone(answer))) best = answer
    if (best && textablePhone(best)) break
  }
  const phone = best && textablePhone(best)
  await db.$transaction(async (tx) => {
    if (best) {
      const { firstName, lastName } = best
      await rememberGuest(tx, { agentId, email, phone, firstName, lastName })
    }
    await tx.followUp.update({
      where: { id },
      data: failed && !phone ? { crmFailures: { increment: 1 } } : { crmAskedAt: new Date() },
    })
  })
}
