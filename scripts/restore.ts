import {
  checkBackup,
  databaseInUseError,
  restoreBackup,
  type RestoreSummary,
} from 'api/src/domain/backups/api'
import { getTerminalAuthor, recordAuditEntry } from 'api/src/domain/operations/api'
import { closeDatabase } from 'api/src/lib/db'

import { openDataDir, provideKeys } from '../bin/lib/environment.mjs'
import { onStop } from '../bin/lib/lifecycle.mjs'
import { tryLockDataDir } from '../bin/lib/runningServer.mjs'

import { formatCount, migrationsFolder, openUnmigratedDatabase } from './lib/backups'
import { type Options, printReport } from './lib/runtime'

function formatSummary(summary: RestoreSummary, moving: boolean): string[] {
  const { createdAt, rows, laterMigrations, keptOptOuts, doubtfulSends, stoppedBulkTexts } = summary
  return [
    `Restored ${formatCount(rows, 'row')} as of ${createdAt.toISOString()}.`,
    laterMigrations > 0 && `Applied ${formatCount(laterMigrations, 'later migration')}.`,
    keptOptOuts > 0 && `Kept ${formatCount(keptOptOuts, 'opt-out')} that came after the backup.`,
    summary.keyWasLost &&
      'What was encrypted is gone. Reconnect calendars, social accounts, feeds and Twilio subaccounts.',
    stoppedBulkTexts > 0 && `Stopped ${formatCount(stoppedBulkTexts, 'bulk text')} that had begun.`,
    !moving &&
      `What may have gone out since (${doubtfulSends} waiting so far) is not sent again, but listed under "Needs attention".`,
  ].filter((line) => line !== false)
}

export default async function restore(options: Options<'restore'>): Promise<void> {
  const { file, replace = false, moving = false, 'without-key': withoutKey = false } = options
  const choices = { replace, moving, withoutKey }
  const dataDir = openDataDir()
  provideKeys(dataDir)
  const backup = await checkBackup(file, migrationsFolder, choices)
  if (!tryLockDataDir(dataDir)) throw databaseInUseError()

  const site = { databaseUrl: await openUnmigratedDatabase(dataDir), migrationsFolder }
  const summary = await restoreBackup(site, backup)
  process.env.DATABASE_URL = site.databaseUrl
  onStop(closeDatabase)
  await recordAuditEntry(getTerminalAuthor(), {
    action: 'restore',
    args: { ...choices, asOf: summary.createdAt },
  })
  printReport(options, summary, formatSummary(summary, moving))
}
