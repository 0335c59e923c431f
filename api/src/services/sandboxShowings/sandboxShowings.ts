import type { MutationResolvers } from 'types/graphql'

import { ownedBy, requireShowing } from 'src/domain/scheduling/showing'
import { isSandbox } from 'src/lib/config'
import { notFound } from 'src/lib/errors'
import { actor } from 'src/server/actor'

async function skipAhead(to: 'reminder' | 'end', showingId: string): Promise<boolean> {
  if (!isSandbox()) throw notFound('sandbox')
  await requireShowing(ownedBy(actor(), showingId))
  const { skipShowingAhead } = await import('src/sandbox/skipShowingAhead')
  await skipShowingAhead(showingId, to)
  return true
}

export const sandboxRemindNow: MutationResolvers['sandboxRemindNow'] = (args) =>
  skipAhead('reminder', args.showingId)

export const sandboxFinishShowing: MutationResolvers['sandboxFinishShowing'] = (args) =>
  skipAhead('end', args.showingId)
