import { issueFirstAdminLink } from './domain/accounts/api'
import { createApp, listen } from './http/app'
import { drainOnClose } from './http/drainOnClose'
import { loadFunctions } from './http/functions'
import { pageRoutes } from './http/pages'
import { config, publicUrl } from './lib/config'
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

interface RunningServer {
  /** What the launcher prints. */
  greeting: string[]
  /** What scripts need in order to act as part of this instance. */
  settings: Record<string, string>
}

async function firstAdminNotice(): Promise<string[]> {
  const link = await issueFirstAdminLink()
  return link ? ['Create the first admin with this one-time link:', `  ${link}`] : []
}

/**
 * Serves pages, API and worker, or the part that PROCESS_ROLE names. The launcher has provided the
 * keys and a migrated database, and runs what `onStop` is given in reverse order, also when the
 * start fails half-way.
 */
export async function startServer(onStop: (step: () => unknown) => void): Promise<RunningServer> {
  onStop(closeDatabase)
  process.on('unhandledRejection', (err) => logger.error({ err }, 'Unhandled rejection'))
  const { servesWeb, runsJobs } = readProcessRole()
  // Loaded first, so that the settings they declare are checked with the rest.
  const functions = servesWeb ? await loadFunctions() : {}
  const sandbox = await openInstallation({ inOwnProcess: !(servesWeb && runsJobs) })
  if (sandbox) onStop(sandbox.close)
  if (servesWeb) onStop(await requireSharedSessionSecret())
  const login = servesWeb ? await (sandbox?.publish() ?? firstAdminNotice()) : []

  onStop(startMonitor(registry))
  const app = createApp(functions, [
    monitoringRoutes,
    ...(servesWeb ? [...routes, pageRoutes] : []),
  ])
  onStop(drainOnClose(app))
  await listen(app)
  // Stopped first, because jobs that are finishing may still cause callbacks.
  if (runsJobs) onStop(await startWorker(registry))

  const place = servesWeb
    ? `at ${publicUrl()}`
    : `as a worker, with /healthz on port ${config().PORT}`
  return {
    greeting: [`Porchlight is ready ${place}`, ...login],
    settings: { ...sandbox?.settings, API_BASE_URL: publicUrl() },
  }
}
