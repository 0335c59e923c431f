import type { FollowUp } from '@prisma/client'

import { clearAttention, raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { parsePhone } from 'src/lib/phone'
import { hubspot } from 'src/providers/crm/hubspot'
import type { Crm, CrmContact } from 'src/providers/crm/provider'
import { salesforce } from 'src/providers/crm/salesforce'
import { ProviderError } from 'src/providers/failure'

import { saveGuestContact } from './saveGuestContact'

export const CRMS = [hubspot, salesforce]

export const listConnectedCrms = (): Crm[] => CRMS.filter((crm) => crm.isConnected())

export const findTextablePhone = ({ phones }: CrmContact): string | undefined =>
  phones.map((typed) => parsePhone(typed).phone).find(Boolean)

/** Returns a failure instead of throwing it, and raises an attention item if it is permanent. */
export async function findInCrm(
  crm: Crm,
  email: string
): Promise<CrmContact | ProviderError | null> {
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
export async function importGuestFromCrms({ id, agentId, email }: FollowUp): Promise<void> {
  let [failed, best] = [false, null as CrmContact | null]
  for (const crm of listConnectedCrms()) {
    const answer = await findInCrm(crm, email as string)
    if (answer instanceof ProviderError) failed = true
    else if (answer && (!best || findTextablePhone(answer))) best = answer
    if (best && findTextablePhone(best)) break
  }
  const phone = best && findTextablePhone(best)
  await db.$transaction(async (tx) => {
    if (best) {
      const { firstName, lastName } = best
      await saveGuestContact(tx, { agentId, email, phone, firstName, lastName })
    }
    await tx.followUp.update({
      where: { id },
      data: failed && !phone ? { crmFailures: { increment: 1 } } : { crmAskedAt: new Date() },
    })
  })
}
