import type { ShowingStatus } from '@prisma/client'

import { sqlState, type Tx } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

import { announce } from './announce'
import { requireChangeable } from './move'
import { lockShowing, type Party, type ShowingAt, showingChanged, updateShowing } from './showing'

const EXCLUSION_VIOLATION = '23P01'

/** The caller has locked the showing. */
export async function settle(
  tx: Tx,
  before: ShowingAt,
  status: 'confirmed' | 'declined' | 'canceled',
  entry: string,
  reason: string | null = null,
  by?: Party
): Promise<ShowingAt> {
  const data = { status, reason, revision: { increment: 1 } }
  const showing = await updateShowing(tx, before.id, data, entry)
  await announce(tx, showing, status, { before, by })
  return showing
}

/** Canceling twice is not an error, and tells nobody twice. An agent declines a request. */
export async function cancelShowing(
  tx: Tx,
  id: string,
  by: Party,
  { reason, entry }: { reason?: string | null; entry?: string } = {}
): Promise<ShowingAt> {
  const showing = await lockShowing(tx, id)
  if (showing.status === 'canceled' || showing.status === 'declined') return showing
  requireChangeable(showing)
  return settle(tx, showing, 'canceled', entry ?? `Canceled by the ${by}`, reason, by)
}

export async function declineRequest(
  tx: Tx,
  id: string,
  reason?: string | null
): Promise<ShowingAt> {
  const showing = await lockShowing(tx, id)
  if (showing.status !== 'requested') return cancelShowing(tx, id, 'agent', { reason })
  return settle(tx, showing, 'declined', 'Declined by the agent', reason)
}

export async function confirmRequest(tx: Tx, id: string): Promise<ShowingAt> {
  const showing = await lockShowing(tx, id)
  requireChangeable(showing)
  if (showing.status === 'confirmed') return showing
  return settle(tx, showing, 'confirmed', 'Confirmed by the agent')
}

export async function setOutcome(tx: Tx, id: string, outcome: ShowingStatus): Promise<ShowingAt> {
  if (outcome !== 'completed' && outcome !== 'no_show') {
    throw invalid('outcome', 'Use completed or no_show.')
  }
  const showing = await lockShowing(tx, id)
  if (showing.status === outcome) return showing
  if (!['confirmed', 'completed', 'no_show'].includes(showing.status)) {
    throw conflict(`This showing is ${showing.status}, so it has no outcome.`)
  }
  if (+showing.startsAt > Date.now()) throw conflict('This showing has not begun yet.')

  await enqueue(tx, showingChanged, { showingId: id })
  const entry = outcome === 'completed' ? 'Marked completed' : 'Marked as a no-show'
  return updateShowing(tx, id, { status: outcome }, entry).catch((error) => {
    // A no-show gives up its slot.
    if (sqlState(error) !== EXCLUSION_VIOLATION) throw error
    throw conflict('Another showing has since taken this time.')
  })
}
