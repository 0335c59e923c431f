import type { Suppression } from '@prisma/client'

import { readSuppression } from 'src/domain/contacts/suppressions'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'

export async function createSuppression(
  actor: Actor,
  { value, note }: { value: string; note?: string | null }
): Promise<Suppression> {
  const [added] = await db.suppression.createManyAndReturn({
    data: { ...readSuppression(value), note, byUserId: actor.id },
    skipDuplicates: true,
  })
  if (!added) throw invalid('value', "This is already on the brokerage's suppression list.")
  return added
}

export async function deleteSuppression(actor: Actor, id: string): Promise<void> {
  const { count } = await db.suppression.deleteMany({ where: { id, byUserId: ownerFilter(actor) } })
  if (count === 0) throw notFound('entry')
}
