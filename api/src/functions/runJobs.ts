import { z } from 'zod'

import { queueFollowUpRun } from 'src/domain/followUps/api'
import { runRemoteFeeds } from 'src/domain/listings/api'
import { createEndpoint, jsonResponse, readBodyJson } from 'src/http/endpoint'
import { requireActor } from 'src/http/identifyCaller'
import { requireAdmin } from 'src/lib/actor'
import { validate } from 'src/lib/validation'

const runJobsInput = z.object({
  job: z.enum(['listings', 'followUps'], { message: 'Use "listings" or "followUps".' }),
})

export const handler = createEndpoint('POST', async (request) => {
  requireAdmin(await requireActor(request))
  const { job } = validate(runJobsInput, readBodyJson(request))
  if (job === 'listings') await runRemoteFeeds()
  else await queueFollowUpRun()
  return jsonResponse(202, { job })
})
