import { config, isSandbox } from 'src/lib/config'
import { sign, findKeyWeakness } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { HOW_TO_MAKE_A_SECRET } from 'src/lib/secrets'
import { SettingError } from 'src/lib/settings'

/**
 * Throws for a weak key in live mode. It only warns if the database already uses that key, because
 * the key cannot be changed and the data would be locked away.
 */
async function rejectWeakKey(): Promise<void> {
  const weakness = !isSandbox() && findKeyWeakness()
  if (!weakness) return
  if (await db.installation.count({ where: { keyCheck: computeKeyCheck() } })) {
    return logger.warn(`This database has a weak ENCRYPTION_KEY: ${weakness}`)
  }
  throw new SettingError(
    `The setting ENCRYPTION_KEY is not valid: ${weakness}. ${HOW_TO_MAKE_A_SECRET}.`
  )
}

/** Returns a value that identifies the ENCRYPTION_KEY without revealing it. */
export const computeKeyCheck = (): string => sign('installation', 'key check')

/** Binds a new database to this mode and encryption key. Throws if it is bound to others. */
export async function bindDatabase(): Promise<void> {
  const mode = config().APP_MODE
  await rejectWeakKey()
  await db.installation.createMany({
    data: { mode, keyCheck: computeKeyCheck() },
    skipDuplicates: true,
  })
  const found = await db.installation.findUniqueOrThrow({ where: { id: 1 } })
  if (found.mode !== mode) {
    throw new SettingError(
      `This database belongs to ${found.mode} mode, but APP_MODE is ${mode}. ` +
        'Give each mode its own DATA_DIR or DATABASE_URL.'
    )
  }
  if (found.keyCheck !== computeKeyCheck()) {
    throw new SettingError(
      'This database was encrypted with another ENCRYPTION_KEY. ' +
        'Give every process that key, or restore the keys folder in DATA_DIR.'
    )
  }
}
