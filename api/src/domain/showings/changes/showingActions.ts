// Each function runs one status change that a person asked for in a transaction of its own.
import type { Prisma, ShowingStatus } from '@prisma/client'

import type { Actor } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { line, optional, validate } from 'src/lib/validation'

import {
  whereOwnShowing,
  type ChangedBy,
  requireShowing,
  type ShowingWithProperty,
} from '../showing'

import { cancelShowing, declineOrCancelShowing } from './cancelShowing'
import { confirmShowingRequest, recordShowingOutcome } from './setShowingStatus'

async function changeOwnShowing(
  actor: Actor,
  id: string,
  change: (tx: Tx) => Promise<ShowingWithProperty>
): Promise<ShowingWithProperty> {
  await requireShowing(whereOwnShowing(actor, id))
  return db.$transaction(change)
}

export const cancelOwnShowing = (
  actor: Actor,
  id: string,
  reason?: string | null
): Promise<ShowingWithProperty> =>
  changeOwnShowing(actor, id, (tx) =>
    declineOrCancelShowing(tx, id, validate(optional(line(200)), reason, 'reason'))
  )

export const confirmOwnShowing = (actor: Actor, id: string): Promise<ShowingWithProperty> =>
  changeOwnShowing(actor, id, (tx) => confirmShowingRequest(tx, id))

export const setOwnShowingOutcome = (
  actor: Actor,
  id: string,
  outcome: ShowingStatus
): Promise<ShowingWithProperty> =>
  changeOwnShowing(actor, id, (tx) => recordShowingOutcome(tx, id, outcome))

/** Cancels the showing that matches `where`, which must limit it to what the caller may change. */
export async function findAndCancelShowing(
  where: Prisma.ShowingWhereInput,
  by: ChangedBy
): Promise<ShowingWithProperty> {
  const { id } = await requireShowing(where)
  return db.$transaction((tx) => cancelShowing(tx, id, by))
}
