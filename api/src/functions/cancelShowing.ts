import type { Prisma } from '@prisma/client'
import { z } from 'zod'

import { subjectOfEvent } from 'src/domain/calendars/writes'
import { showingIdOf } from 'src/domain/scheduling/links'
import { byToken, ownedBy } from 'src/domain/scheduling/showing'
import { findAndCancelShowing } from 'src/domain/showings/changes/showingActions'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { line, optional, validate } from 'src/lib/validation'
import { bodyJson, endpoint, type HttpRequest, json } from 'src/server/http'
import { requireActor } from 'src/server/identify'

const body = z.object({
  manageToken: optional(line(200)),
  showingId: optional(line(200)),
  eventId: optional(line(1024)),
})

async function whereRequestedShowing(
  request: HttpRequest,
  { manageToken, showingId, eventId }: z.infer<typeof body>
): Promise<Prisma.ShowingWhereInput> {
  if (manageToken) return byToken(manageToken)
  if (showingId) return ownedBy(await requireActor(request), showingId)
  if (!eventId) {
    throw invalid('manageToken', 'Send manageToken, or with an API key showingId or eventId.')
  }
  const agentId = ownerFilter(await requireActor(request))
  // Microsoft assigns its own event IDs, so the showing is looked up by the stored event.
  const subject = await subjectOfEvent(db, eventId)
  return subject ? { agentId, id: showingIdOf(subject) } : { agentId, eventId }
}

export const handler = endpoint('POST', async (request) => {
  const input = validate(body, bodyJson(request))
  const where = await whereRequestedShowing(request, input)
  const { id, status } = await findAndCancelShowing(where, input.manageToken ? 'client' : 'agent')
  return json(200, { showingId: id, status })
})
