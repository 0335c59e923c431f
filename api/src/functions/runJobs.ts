import { z } from 'zod'

import { queueFollowUpRun } from 'src/domain/followUps/queueFollowUpRun'
import { runRemoteFeeds } from 'src/domain/listings/runs/schedule'
import { requireAdmin } from 'src/lib/actor'
import { validate } from 'src/lib/validation'
import { bodyJson, endpoint, json } from 'src/server/http'
import { requireActor } from 'src/server/identify'

const body = z.object({
  job: z.enum(['listings', 'followUps'], { message: 'Use "listings" or "followUps".' }),
})

export const handler = endpoint('POST', async (request) => {
  requireAdmin(await requireActor(request))
  const { job } = validate(body, bodyJson(request))
  if (job === 'listings') await runRemoteFeeds()
  else await queueFollowUpRun()
  return json(202, { job })
})
