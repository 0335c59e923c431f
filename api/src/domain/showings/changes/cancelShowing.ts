import type { Tx } from 'src/lib/db'

import {
  lockShowing,
  type ChangedBy,
  requireChangeableShowing,
  type ShowingWithProperty,
} from '../showing'

import { setShowingStatus } from './setShowingStatus'

/** Canceling again is not an error and notifies nobody. */
export async function cancelShowing(
  tx: Tx,
  id: string,
  by: ChangedBy,
  { reason, historyText }: { reason?: string | null; historyText?: string } = {}
): Promise<ShowingWithProperty> {
  const showing = await lockShowing(tx, id)
  if (showing.status === 'canceled' || showing.status === 'declined') return showing
  requireChangeableShowing(showing)
  return setShowingStatus(
    tx,
    showing,
    'canceled',
    historyText ?? `Canceled by the ${by}`,
    reason,
    by
  )
}

/** Declines the showing if it is still a request, and cancels it otherwise. */
export async function declineOrCancelShowing(
  tx: Tx,
  id: string,
  reason?: string | null
): Promise<ShowingWithProperty> {
  const showing = await lockShowing(tx, id)
  if (showing.status !== 'requested') return cancelShowing(tx, id, 'agent', { reason })
  return setShowingStatus(tx, showing, 'declined', 'Declined by the agent', reason)
}
