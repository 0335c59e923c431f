// Writes the database to one file and restores it, without sending again what may have been sent
// since the backup.
export { createBackup, nothingToBackUpError, buildPartialBackupPath } from './createBackup'
export {
  checkBackup,
  databaseInUseError,
  restoreBackup,
  type RestoreSummary,
} from './restoreBackup'
