import type { ShowingStatus } from '@prisma/client'

import { sqlState, type Tx } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

import { announce } from './announce'
import {
  lockShowing,
  type Party,
  requireChangeable,
  type ShowingAt,
  showingChanged,
  updateShowing,
} from './showing'

const EXCLUSION_VIOLATION = '23P01'

/** The caller must have locked the showing. */
export async function settle(
  tx: Tx,
  before: ShowingAt,
  status: 'confirmed' | 'declined' | 'canceled',
  historyText: string,
  reason: string | null = null,
  by?: Party
): Promise<ShowingAt> {
  const data = { status, reason, revision: { increment: 1 } }
  const showing = await updateShowing(tx, before.id, data, historyText)
  await announce(tx, showing, status, { before, by })
  return showing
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
  if (+showing.startsAt > Date.now()) throw conflict('This showing has not started yet.')

  await enqueue(tx, showingChanged, { showingId: id })
  const historyText = outcome === 'completed' ? 'Marked completed' : 'Marked as a no-show'
  return updateShowing(tx, id, { status: outcome }, historyText).catch((error) => {
    // A no-show gives up its slot.
    if (sqlState(error) !== EXCLUSION_VIOLATION) throw error
    throw conflict('Another showing has since taken this time.')
  })
}

export { cancelShowing } from 'src/domain/scheduling/cancelShowing' // MOVED
export { declineRequest } from 'src/domain/scheduling/cancelShowing' // MOVED
