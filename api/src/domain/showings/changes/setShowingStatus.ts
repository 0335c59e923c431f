import type { ShowingStatus } from '@prisma/client'

import { getSqlState, type Tx } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

import {
  lockShowing,
  type ChangedBy,
  requireChangeableShowing,
  type ShowingWithProperty,
  showingChangedJob,
  updateShowing,
} from '../showing'

import { queueShowingEffects } from './queueShowingEffects'

const EXCLUSION_VIOLATION = '23P01'

/** The caller must have locked the showing. */
export async function setShowingStatus(
  tx: Tx,
  before: ShowingWithProperty,
  status: 'confirmed' | 'declined' | 'canceled',
  historyText: string,
  reason: string | null = null,
  by?: ChangedBy
): Promise<ShowingWithProperty> {
  const data = { status, reason, revision: { increment: 1 } }
  const showing = await updateShowing(tx, before.id, data, historyText)
  await queueShowingEffects(tx, showing, status, { before, by })
  return showing
}

export async function confirmShowingRequest(tx: Tx, id: string): Promise<ShowingWithProperty> {
  const showing = await lockShowing(tx, id)
  requireChangeableShowing(showing)
  if (showing.status === 'confirmed') return showing
  return setShowingStatus(tx, showing, 'confirmed', 'Confirmed by the agent')
}

export async function recordShowingOutcome(
  tx: Tx,
  id: string,
  outcome: ShowingStatus
): Promise<ShowingWithProperty> {
  if (outcome !== 'completed' && outcome !== 'no_show') {
    throw invalid('outcome', 'Use completed or no_show.')
  }
  const showing = await lockShowing(tx, id)
  if (showing.status === outcome) return showing
  if (!['confirmed', 'completed', 'no_show'].includes(showing.status)) {
    throw conflict(`This showing is ${showing.status}, so it has no outcome.`)
  }
  if (+showing.startsAt > Date.now()) throw conflict('This showing has not started yet.')

  await enqueue(tx, showingChangedJob, { showingId: id })
  const historyText = outcome === 'completed' ? 'Marked completed' : 'Marked as a no-show'
  return updateShowing(tx, id, { status: outcome }, historyText).catch((error) => {
    // A no-show gives up its slot.
    if (getSqlState(error) !== EXCLUSION_VIOLATION) throw error
    throw conflict('Another showing has since taken this time.')
  })
}
