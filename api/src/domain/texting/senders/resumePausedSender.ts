import { liftPause } from 'src/domain/messaging/senders/pauses'
import { db } from 'src/lib/db'

export async function resumePausedSender(scope: string): Promise<void> {
  await db.$transaction((tx) => liftPause(tx, scope))
}
