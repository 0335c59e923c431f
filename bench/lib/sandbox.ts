import fs from 'node:fs'
import path from 'node:path'

import { closeDatabase } from 'api/src/lib/db'
import { logger } from 'api/src/lib/logger'

import { attach } from '../../bin/lib/attach.mjs'
import { type Instance, startInstance } from '../../bin/lib/instance.mjs'
import { onStop } from '../../bin/lib/lifecycle.mjs'

interface SandboxFile {
  url: string
  email: string
  password: string
  apiKey: string
  twilio: { apiUrl: string; accountSid: string; authToken: string; phoneNumber: string }
  google: { apiUrl: string; calendarId: string; accessToken: string }
}

export interface BenchSandbox extends SandboxFile {
  instance: Instance
  /** Runs as the admin unless `as` is `anonymous`, and throws the first error. */
  graphql<Data>(query: string, variables?: object, as?: 'admin' | 'anonymous'): Promise<Data>
}

/**
 * Starts a real instance without sample data, which ends with the benchmark. This process gets its
 * keys, database and simulators, so `db` and the domain can be used directly. Call it once.
 */
export async function startSandbox(settings: Record<string, string> = {}): Promise<BenchSandbox> {
  const instance = await startInstance({ SANDBOX_SAMPLE_DATA: '0', ...settings })
  Object.assign(process.env, instance.env)
  await attach()
  onStop(closeDatabase)
  logger.level = 'error'

  const file = path.join(instance.dataDir, 'sandbox.json')
  const description: SandboxFile = JSON.parse(fs.readFileSync(file, 'utf8'))
  return {
    ...description,
    instance,
    async graphql<Data>(query: string, variables = {}, as = 'admin') {
      const response = await fetch(`${instance.url}/.redwood/functions/graphql`, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          ...(as === 'admin' && { authorization: `Bearer ${description.apiKey}` }),
        },
        body: JSON.stringify({ query, variables }),
      })
      const { data, errors } = (await response.json()) as { data: Data; errors?: Error[] }
      if (errors) throw new Error(errors[0].message)
      return data
    },
  }
}
