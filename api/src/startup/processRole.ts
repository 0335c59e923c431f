import { config, isSandbox, buildPublicUrl } from 'src/lib/config'
import { isLoopback } from 'src/lib/loopback'
import { SettingError } from 'src/lib/settings'

interface ProcessRole {
  servesWeb: boolean
  runsJobs: boolean
}

export function readProcessRole(): ProcessRole {
  const role = config().PROCESS_ROLE
  if (role === 'worker' && !config().API_BASE_URL) {
    throw new SettingError(
      'A worker needs API_BASE_URL, the address of the web processes, for its links and callbacks.'
    )
  }
  // The simulators stand in for a public proxy by calling their own process's PORT.
  if (role === 'worker' && isSandbox() && !isLoopback(new URL(buildPublicUrl()).hostname)) {
    throw new SettingError('In a sandbox, a worker needs an API_BASE_URL on this machine.')
  }
  return { servesWeb: role !== 'worker', runsJobs: role !== 'web' }
}
