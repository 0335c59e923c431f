import { config } from 'src/lib/config'
import { sign } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { SettingError } from 'src/lib/settings'

/** Binds a new database to this mode and encryption key, and refuses one that has others. */
export async function claimDatabase(): Promise<void> {
  const mode = config().APP_MODE
  const keyCheck = sign('installation', 'key check')
  await db.installation.createMany({ data: { mode, keyCheck }, skipDuplicates: true })
  const found = await db.installation.findUniqueOrThrow({ where: { id: 1 } })
  if (found.mode !== mode) {
    throw new SettingError(
      `This database belongs to ${found.mode} mode, but APP_MODE is ${mode}. ` +
        'Give each mode its own DATA_DIR or DATABASE_URL.'
    )
  }
  if (found.keyCheck !== keyCheck) {
    throw new SettingError(
      'This database was encrypted with another ENCRYPTION_KEY. ' +
        'Set that key, or restore the keys folder in DATA_DIR.'
    )
  }
}
