import fs from 'node:fs'
import path from 'node:path'

import { startInstance } from '../../../bin/lib/instance.mjs'
import { cleanUp } from '../../../bin/lib/lifecycle.mjs'
import { ROOT } from '../../../bin/lib/project.mjs'

// With E2E_DATA_DIR, the specs use the sandbox that is already running from that folder.
export default async function startSandbox() {
  if (process.env.E2E_DATA_DIR) return undefined
  const instance = await startInstance().catch(async (error) => {
    await cleanUp()
    throw error
  })
  process.env.E2E_DATA_DIR = instance.dataDir
  return async () => {
    await cleanUp()
    fs.mkdirSync(path.join(ROOT, 'test-results'), { recursive: true })
    fs.writeFileSync(path.join(ROOT, 'test-results/server.log'), instance.output())
  }
}
