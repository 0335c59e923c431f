import { db, takeLock, type Tx } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'

/** Runs after an agent is deactivated or reactivated. */
export const accessChangedJob = defineJob<{ agentId: string }>(
  'accessChanged',
  'Applying a change to the team'
)

export const isDeactivated = async (tx: Tx, agentId: string): Promise<boolean> =>
  (await tx.user.count({ where: { id: agentId, deactivatedAt: { not: null } } })) > 0

/** Runs team changes one at a time, because each one checks the whole team. */
export const withTeamLock = <Result>(work: (tx: Tx) => Promise<Result>): Promise<Result> =>
  db.$transaction(async (tx) => {
    await takeLock(tx, 'team')
    return work(tx)
  })
