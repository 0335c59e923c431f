import { migrationsFolder, useBackups } from 'test/backups'

import { withBackupConnection } from 'src/domain/backups/connection'
import { applyMigrations, readMigrations } from 'src/domain/backups/migrations'

const { emptySite } = useBackups()

/** These are the sentences exactly as release 0.1.0 stored them. */
const STORED = [
  ['Waiting its turn: the sender is at its speed limit.', 'rate_limited'],
  ['Checking for replies that came in while Porchlight was down.', 'catching_up'],
  ['It expired before it could be sent.', 'expired'],
  ['It expired before it could be sent. Twilio is not connected.', 'expired'],
  ['It expired before it could be sent. They opted out of texts.', 'expired'],
  ['They opted out of texts.', 'opted_out'],
  ['They are on the suppression list.', 'suppressed'],
  ['They have not agreed to texts.', 'no_consent'],
  ['Texts to this number keep failing: it is a landline or no longer exists.', 'flagged'],
  ['Automatic texts are paused: they may have asked to stop.', 'paused'],
  ['Email is not connected.', 'email_not_connected'],
  ['An earlier stop of the tour has the reminder.', 'tour_reminder_moved'],
  ['The showing was moved.', null],
  [null, null],
]

it('gives each existing send the code of its reason, and leaves the reason unchanged', async () => {
  const migrations = readMigrations(migrationsFolder)
  const index = migrations.findIndex(({ name }) => name.endsWith('_send_reason_codes'))

  const migrated = await withBackupConnection(await emptySite(), async (client) => {
    await applyMigrations(client, migrations.slice(0, index))
    await client.query(
      `insert into "Send" (id, key, priority, reason, channel, "dueAt", "correlationId", "updatedAt")
       select n, n, n, reason, 'text', now(), '', now()
       from unnest($1::text[]) with ordinality as stored (reason, n)`,
      [STORED.map(([reason]) => reason)]
    )
    await applyMigrations(client, [migrations[index]])
    return client.query('select reason, "reasonCode" from "Send" order by priority')
  })

  expect(migrated.rows.map(({ reason, reasonCode }) => [reason, reasonCode])).toEqual(STORED)
})
