import fs from 'node:fs'
import path from 'node:path'

import { startInstance } from '../../../bin/lib/instance.mjs'
import { cleanUp } from '../../../bin/lib/lifecycle.mjs'
import { ROOT } from '../../../bin/lib/project.mjs'

/**
 * Starts a sandbox for each worker, because some specs make the simulators fail. With E2E_DATA_DIR,
 * the specs use the sandbox that is already running from that folder.
 */
export default async function startSandboxes({ workers }) {
  if (process.env.E2E_DATA_DIR) return undefined
  const starting = Array.from({ length: workers }, () => startInstance())
  const instances = await Promise.all(starting).catch(async (error) => {
    await Promise.allSettled(starting)
    await cleanUp()
    throw error
  })
  instances.forEach(({ dataDir }, index) => (process.env[`E2E_DATA_DIR_${index}`] = dataDir))
  return async () => {
    await cleanUp()
    const results = path.join(ROOT, 'test-results')
    fs.mkdirSync(results, { recursive: true })
    for (const [index, { output }] of instances.entries()) {
      fs.writeFileSync(path.join(results, `server-${index}.log`), output())
    }
  }
}
