import { firstAdminLink } from './domain/accounts/invitations'
import { publicUrl } from './lib/config'
import { closeDatabase } from './lib/db'
import { logger } from './lib/logger'
import { routes } from './routes'
import { createApp, listen } from './server/app'
import { loadFunctions } from './server/functions'
import { openInstallation } from './server/installation'
import { pages } from './server/pages'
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
 * Serves pages, API and worker. The launcher has provided the keys and a migrated database, and runs
 * what `onStop` is given in reverse order, also when the start fails half-way.
 */
export async function startServer(onStop: (step: () => unknown) => void): Promise<RunningServer> {
  onStop(closeDatabase)
  process.on('unhandledRejection', (err) => logger.error({ err }, 'Unhandled rejection'))
  // Loaded first, so that the settings they declare are checked with the rest.
  const functions = await loadFunctions()
  const sandbox = await openInstallation()
  if (sandbox) onStop(sandbox.close)
  const login = await (sandbox ? sandbox.publish() : firstAdminNotice())

  const app = createApp(functions, [...routes, pages])
  onStop(() => app.close())
  await listen(app)
  // Stopped first, because jobs that are finishing may still cause callbacks.
  onStop(await startWorker(wiring))

  return {
    greeting: [`Porchlight is ready at ${publicUrl()}`, ...login],
    settings: { ...sandbox?.settings, API_BASE_URL: publicUrl() },
  }
}
