// Each function runs one status change that a person asked for in a transaction of its own.
import type { Prisma, ShowingStatus } from '@prisma/client'

import {
  cancelShowing,
  confirmRequest,
  declineRequest,
  setOutcome,
} from 'src/domain/scheduling/settle'
import { ownedBy, type Party, requireShowing, type ShowingAt } from 'src/domain/scheduling/showing'
import type { Actor } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { line, optional, validate } from 'src/lib/validation'

async function changeOwnShowing(
  actor: Actor,
  id: string,
  change: (tx: Tx) => Promise<ShowingAt>
): Promise<ShowingAt> {
  await requireShowing(ownedBy(actor, id))
  return db.$transaction(change)
}

export const cancelOwnShowing = (
  actor: Actor,
  id: string,
  reason?: string | null
): Promise<ShowingAt> =>
  changeOwnShowing(actor, id, (tx) =>
    declineRequest(tx, id, validate(optional(line(200)), reason, 'reason'))
  )

export const confirmOwnShowing = (actor: Actor, id: string): Promise<ShowingAt> =>
  changeOwnShowing(actor, id, (tx) => confirmRequest(tx, id))

export const setOwnShowingOutcome = (
  actor: Actor,
  id: string,
  outcome: ShowingStatus
): Promise<ShowingAt> => changeOwnShowing(actor, id, (tx) => setOutcome(tx, id, outcome))

/** Cancels the showing that matches `where`, which must limit it to what the caller may change. */
export async function findAndCancelShowing(
  where: Prisma.ShowingWhereInput,
  by: Party
): Promise<ShowingAt> {
  const { id } = await requireShowing(where)
  return db.$transaction((tx) => cancelShowing(tx, id, by))
}
