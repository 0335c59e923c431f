import {
  checkBackup,
  restore,
  type RestoreSummary,
  serverIsRunning,
} from 'api/src/domain/backups/restore'
import { audit, terminalUser } from 'api/src/domain/operations/audit/record'
import { closeDatabase } from 'api/src/lib/db'

import { provideKeys } from '../bin/lib/environment.mjs'
import { onStop } from '../bin/lib/lifecycle.mjs'
import { tryToOwn } from '../bin/lib/server.mjs'

import { counted, databaseUrlOf, migrationsFolder, withDataDir } from './lib/backups'
import { pathOption, report, script } from './lib/runtime'

const USAGE = 'Usage: yarn rw exec restore --file FILE [--replace] [--moving] [--without-key]'

function describe(summary: RestoreSummary, moving: boolean): string[] {
  const { createdAt, rows, laterMigrations, keptOptOuts, doubtfulSends, stoppedBulkTexts } = summary
  return [
    `Restored ${counted(rows, 'row')} as of ${createdAt.toISOString()}.`,
    laterMigrations > 0 && `Applied ${counted(laterMigrations, 'later migration')}.`,
    keptOptOuts > 0 && `Kept ${counted(keptOptOuts, 'opt-out')} that came after the backup.`,
    summary.keyWasLost &&
      'What was encrypted is gone. Reconnect calendars, social accounts, feeds and Twilio subaccounts.',
    stoppedBulkTexts > 0 && `Stopped ${counted(stoppedBulkTexts, 'bulk text')} that had begun.`,
    !moving &&
      `What may have gone out since (${doubtfulSends} waiting so far) is not sent again, but listed under "Needs attention".`,
  ].filter((line) => line !== false)
}

export default script(
  (args) =>
    withDataDir(async (dataDir) => {
      const file = pathOption(args, 'file')
      if (!file) throw new Error(USAGE)
      const options = {
        replace: args.replace === true,
        moving: args.moving === true,
        withoutKey: args.withoutKey === true,
      }
      provideKeys(dataDir)
      const backup = await checkBackup(file, migrationsFolder, options)
      if (!tryToOwn(dataDir)) throw serverIsRunning()

      const site = { databaseUrl: await databaseUrlOf(dataDir), migrationsFolder }
      const summary = await restore(site, backup)
      process.env.DATABASE_URL = site.databaseUrl
      onStop(closeDatabase)
      await audit(terminalUser(), {
        action: 'restore',
        args: { ...options, asOf: summary.createdAt },
      })
      report(args, summary, describe(summary, options.moving))
    }),
  USAGE
)
