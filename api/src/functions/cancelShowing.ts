import type { Prisma } from '@prisma/client'
import { z } from 'zod'

import { findEventSubject } from 'src/domain/calendars/api'
import {
  findAndCancelShowing,
  toShowingId,
  whereManageToken,
  whereOwnShowing,
} from 'src/domain/showings/api'
import { createEndpoint, type HttpRequest, jsonResponse, readBodyJson } from 'src/http/endpoint'
import { requireActor } from 'src/http/identifyCaller'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { line, optional, validate } from 'src/lib/validation'

const body = z.object({
  manageToken: optional(line(200)),
  showingId: optional(line(200)),
  eventId: optional(line(1024)),
})

async function whereRequestedShowing(
  request: HttpRequest,
  { manageToken, showingId, eventId }: z.infer<typeof body>
): Promise<Prisma.ShowingWhereInput> {
  if (manageToken) return whereManageToken(manageToken)
  if (showingId) return whereOwnShowing(await requireActor(request), showingId)
  if (!eventId) {
    throw invalid('manageToken', 'Send manageToken, or with an API key showingId or eventId.')
  }
  const agentId = whereOwnedBy(await requireActor(request))
  // Microsoft assigns its own event IDs, so the showing is looked up by the stored event.
  const subject = await findEventSubject(db, eventId)
  return subject ? { agentId, id: toShowingId(subject) } : { agentId, eventId }
}

export const handler = createEndpoint('POST', async (request) => {
  const input = validate(body, readBodyJson(request))
  const where = await whereRequestedShowing(request, input)
  const { id, status } = await findAndCancelShowing(where, input.manageToken ? 'client' : 'agent')
  return jsonResponse(200, { showingId: id, status })
})
