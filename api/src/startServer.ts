import { firstAdminLink } from './domain/accounts/invitations'
import { config, publicUrl } from './lib/config'
import { closeDatabase } from './lib/db'
import { logger } from './lib/logger'
import { routes } from './routes'
import { monitoring } from './routes/monitoring'
import { createApp, listen } from './server/app'
import { drainOnClose } from './server/draining'
import { loadFunctions } from './server/functions'
import { openInstallation } from './server/installation'
import { pages } from './server/pages'
import { processRole } from './server/role'
import { agreeOnSessionSecret } from './server/sessionSecret'
import { startMonitor } from './tasks/monitor'
import { wiring } from './tasks/wiring'
import { startWorker } from './tasks/worker'

interface RunningServer {
  /** What the launcher prints. */
  greeting: string[]
  /** What scripts need in order to act as part of this instance. */
  settings: Record<string, string>
}

async function firstAdminNotice(): Promise<string[]> {
  const link = await firstAdminLink()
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
  const { servesWeb, runsJobs } = processRole()
  // Loaded first, so that the settings they declare are checked with the rest.
  const functions = servesWeb ? await loadFunctions() : {}
  const sandbox = await openInstallation({ apart: !(servesWeb && runsJobs) })
  if (sandbox) onStop(sandbox.close)
  if (servesWeb) onStop(await agreeOnSessionSecret())
  const login = servesWeb ? await (sandbox?.publish() ?? firstAdminNotice()) : []

  onStop(startMonitor(wiring))
  const app = createApp(functions, [monitoring, ...(servesWeb ? [...routes, pages] : [])])
  onStop(drainOnClose(app))
  await listen(app)
  // Stopped first, because jobs that are finishing may still cause callbacks.
  if (runsJobs) onStop(await startWorker(wiring))

  const place = servesWeb
    ? `at ${publicUrl()}`
    : `as a worker, with /healthz on port ${config().PORT}`
  return {
    greeting: [`Porchlight is ready ${place}`, ...login],
    settings: { ...sandbox?.settings, API_BASE_URL: publicUrl() },
  }
}
