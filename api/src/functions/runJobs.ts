import { z } from 'zod'

import { runFollowUps } from 'src/domain/followUps/jobs'
import { runRemoteFeeds } from 'src/domain/listings/runs/schedule'
import { requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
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
  else await enqueue(db, runFollowUps, undefined, { key: runFollowUps.name })
  return json(202, { job })
})
