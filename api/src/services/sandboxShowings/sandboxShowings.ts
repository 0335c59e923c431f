import type { MutationResolvers } from 'types/graphql'

import { requireShowing, whereOwnShowing } from 'src/domain/showings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { isSandbox } from 'src/lib/config'
import { notFound } from 'src/lib/errors'

async function skipAhead(to: 'reminder' | 'end', showingId: string): Promise<boolean> {
  if (!isSandbox()) throw notFound('sandbox')
  await requireShowing(whereOwnShowing(getCurrentActor(), showingId))
  const { skipShowingAhead } = await import('src/sandbox/skipShowingAhead')
  await skipShowingAhead(showingId, to)
  return true
}

export const sandboxRemindNow: MutationResolvers['sandboxRemindNow'] = (args) =>
  skipAhead('reminder', args.showingId)

export const sandboxFinishShowing: MutationResolvers['sandboxFinishShowing'] = (args) =>
  skipAhead('end', args.showingId)
