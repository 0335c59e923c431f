import { issueFirstAdminLink } from './domain/accounts/api'
import { createApp, listen } from './http/app'
import { drainOnClose } from './http/drainOnClose'
import { loadFunctions } from './http/functions'
import { pageRoutes } from './http/pages'
import { config, buildPublicUrl } from './lib/config'
import { closeDatabase } from './lib/db'
import { logger } from './lib/logger'
import { routes } from './routes'
import { monitoringRoutes } from './routes/monitoring'
import { openInstallation } from './startup/installation'
import { readProcessRole } from './startup/processRole'
import { requireSharedSessionSecret } from './startup/sessionSecret'
import { registry } from './worker/registry'
import { startMonitor } from './worker/startMonitor'
import { startWorker } from './worker/startWorker'

export interface RunningServer {
  /** The lines that the launcher prints. */
  greeting: string[]
  /** The settings that a script needs to use the same simulators and make the same links. */
  settings: Record<string, string>
}

async function formatFirstAdminNotice(): Promise<string[]> {
  const link = await issueFirstAdminLink()
  return link ? ['Create the first admin with this one-time link:', `  ${link}`] : []
}

/**
 * Starts the web server, the worker or both, as PROCESS_ROLE says. The launcher has provided the
 * keys and a migrated database. It runs the `onStop` steps in reverse order, even if the start fails.
 */
export async function startServer(onStop: (step: () => unknown) => void): Promise<RunningServer> {
  onStop(closeDatabase)
  process.on('unhandledRejection', (err) => logger.error({ err }, 'Unhandled rejection'))
  const { servesWeb, runsJobs } = readProcessRole()
  // The functions are loaded first, so that the settings they declare are checked with the rest.
  const functions = servesWeb ? await loadFunctions() : {}
  const sandbox = await openInstallation({ inOwnProcess: !(servesWeb && runsJobs) })
  if (sandbox) onStop(sandbox.close)
  if (servesWeb) onStop(await requireSharedSessionSecret())
  const login = servesWeb ? await (sandbox?.publish() ?? formatFirstAdminNotice()) : []

  onStop(startMonitor(registry))
  const app = createApp(functions, [
    monitoringRoutes,
    ...(servesWeb ? [...routes, pageRoutes] : []),
  ])
  onStop(drainOnClose(app))
  await listen(app)
  // The worker stops first, because jobs that are finishing may still cause callbacks.
  if (runsJobs) onStop(await startWorker(registry))

  const place = servesWeb
    ? `at ${buildPublicUrl()}`
    : `as a worker, with /healthz on port ${config().PORT}`
  return {
    greeting: [`Porchlight is ready ${place}`, ...login],
    settings: { ...sandbox?.settings, API_BASE_URL: buildPublicUrl() },
  }
}
