import type { Contact } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { fillIn } from 'src/domain/templates/liquid'
import type { Tx } from 'src/lib/db'

export type BulkValues = Record<'firstName' | 'agentName' | 'brokerageName', string>

/** What everyone's text is filled in with. "Hi there" greets someone with no first name. */
export async function commonValues(tx: Tx, agentId: string): Promise<BulkValues> {
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  return { firstName: 'there', agentName: agent.name, brokerageName: await brokerageName(tx) }
}

export const personalize = (
  wording: string,
  common: BulkValues,
  { firstName }: Pick<Contact, 'firstName'>
): Promise<string> => fillIn(wording, { ...common, firstName: firstName ?? common.firstName })
