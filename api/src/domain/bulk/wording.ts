import type { Contact } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { fillIn } from 'src/domain/templates/liquid'
import type { Tx } from 'src/lib/db'

type BulkValues = Record<'firstName' | 'agentName' | 'brokerageName', string>

/** Returns the values that all recipients share. A missing first name renders as "Hi there". */
export async function commonValues(tx: Tx, agentId: string): Promise<BulkValues> {
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  return { firstName: 'there', agentName: agent.name, brokerageName: await brokerageName(tx) }
}

export const personalize = (
  wording: string,
  common: BulkValues,
  { firstName }: Pick<Contact, 'firstName'>
): Promise<string> => fillIn(wording, { ...common, firstName: firstName ?? common.firstName })
