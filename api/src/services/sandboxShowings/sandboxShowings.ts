import { ownedBy, requireShowing } from 'src/domain/scheduling/showing'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { actor } from 'src/server/actor'

async function skipAhead(to: 'remindNow' | 'finishShowing', showingId: string): Promise<boolean> {
  if (!isSandbox()) throw notFound('sandbox')
  await requireShowing(ownedBy(actor(), showingId))
  const steps = await import('src/sandbox/skipAhead')
  await db.$transaction((tx) => steps[to](tx, showingId))
  return true
}

export const sandboxRemindNow = (args: { showingId: string }): Promise<boolean> =>
  skipAhead('remindNow', args.showingId)

export const sandboxFinishShowing = (args: { showingId: string }): Promise<boolean> =>
  skipAhead('finishShowing', args.showingId)
