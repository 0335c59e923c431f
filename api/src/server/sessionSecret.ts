import { sign } from 'src/lib/crypto'
import { createPool } from 'src/lib/db'
import { SettingError } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

const PREFIX = 'porchlight logins '

/** Sooner than the pool closes an idle connection. */
const RENEW_EVERY = 5 * SECOND

/**
 * Web processes with different secrets would each turn down the others' logins. Each shows a
 * signature of its own in a connection's name, which ends with it, so the secret can still be
 * changed while all are stopped. Returns the function that withdraws it.
 */
export async function agreeOnSessionSecret(): Promise<() => Promise<void>> {
  const name = PREFIX + sign('session secret', process.env.SESSION_SECRET ?? '')
  const pool = createPool(1)
  const show = (): Promise<unknown> =>
    pool.query(`select set_config('application_name', $1, false)`, [name])
  const renewal = setInterval(() => show().catch(() => undefined), RENEW_EVERY).unref()
  const withdraw = (): Promise<void> => (clearInterval(renewal), pool.end())

  await show()
  const { rowCount: others } = await pool.query(
    `select from pg_stat_activity where datname = current_database()
       and starts_with(application_name, $1) and application_name <> $2`,
    [PREFIX, name]
  )
  if (!others) return withdraw
  await withdraw()
  throw new SettingError(
    'A web process with another SESSION_SECRET is using this database. ' +
      'Give all of them the same one; to change it, stop them all first.'
  )
}
