import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

import type { Instance } from '../../bin/lib/instance.mjs'

/** Returns the resident memory of the server's own process. */
export async function measureMegabytes({ child }: Instance): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', `${child.pid}`])
  return Number(stdout) / 1024
}
