import { recordAnswer } from 'src/domain/scheduling/approval'
import { requireShowing, type ShowingAt } from 'src/domain/scheduling/showing'
import { sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'

/** Records the answer given on an approval link's page, and returns the updated showing. */
export async function answerApprovalLink(token: string, approve: boolean): Promise<ShowingAt> {
  const showing = await requireShowing({ approvalTokenHash: sha256(token) })
  await db.$transaction((tx) => recordAnswer(tx, showing, approve))
  return requireShowing({ id: showing.id })
}
