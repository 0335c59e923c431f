import type { Tx } from 'src/lib/db'

import { settle } from './settle'
import { lockShowing, type Party, requireChangeable, type ShowingAt } from './showing'

/** Canceling again is not an error and notifies nobody. */
export async function cancelShowing(
  tx: Tx,
  id: string,
  by: Party,
  { reason, historyText }: { reason?: string | null; historyText?: string } = {}
): Promise<ShowingAt> {
  const showing = await lockShowing(tx, id)
  if (showing.status === 'canceled' || showing.status === 'declined') return showing
  requireChangeable(showing)
  return settle(tx, showing, 'canceled', historyText ?? `Canceled by the ${by}`, reason, by)
}

/** Declines the showing if it is still a request, and cancels it otherwise. */
export async function declineRequest(
  tx: Tx,
  id: string,
  reason?: string | null
): Promise<ShowingAt> {
  const showing = await lockShowing(tx, id)
  if (showing.status !== 'requested') return cancelShowing(tx, id, 'agent', { reason })
  return settle(tx, showing, 'declined', 'Declined by the agent', reason)
}
