import { sign } from 'src/lib/crypto'
import { createPool } from 'src/lib/db'
import { SettingError } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

const PREFIX = 'porchlight logins '

/** This is shorter than the time after which the pool closes an idle connection. */
const RENEW_EVERY = 5 * SECOND

/**
 * Throws if another web process has a different secret, since each would reject the other's logins.
 * A process puts a signature of its secret in a connection's name, so nothing is stored and the
 * secret can be changed while all are stopped. Returns the function that closes that connection.
 */
export async function requireSharedSessionSecret(): Promise<() => Promise<void>> {
  const name = PREFIX + sign('session secret', process.env.SESSION_SECRET ?? '')
  const pool = createPool(1)
  const publishName = (): Promise<unknown> =>
    pool.query(`select set_config('application_name', $1, false)`, [name])
  const renewal = setInterval(() => publishName().catch(() => undefined), RENEW_EVERY).unref()
  const close = (): Promise<void> => (clearInterval(renewal), pool.end())

  await publishName()
  const { rowCount: others } = await pool.query(
    `select from pg_stat_activity where datname = current_database()
       and starts_with(application_name, $1) and application_name <> $2`,
    [PREFIX, name]
  )
  if (!others) return close
  await close()
  throw new SettingError(
    'A web process with another SESSION_SECRET is using this database. ' +
      'Give all of them the same one; to change it, stop them all first.'
  )
}
