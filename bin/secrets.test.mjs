import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import { assertRefused, LIVE, run, runScript } from './launcher.fixtures.mjs'
import { createMigratedDataDir, startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'
import { tool } from './lib/run.mjs'
import { listFileSettings } from './lib/secretFiles.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

afterEach(cleanUp)

function writeSecretFile(content) {
  const file = path.join(createTemporaryFolder(), 'secret')
  fs.writeFileSync(file, content)
  return file
}

test('the server and scripts read secrets from files, and leave other _FILE variables alone', async () => {
  const key = randomUUID()
  const unrelated = { HOST_FILE: '/nowhere', SOME_TOOL_TOKEN_FILE: '/nowhere' }
  const live = await startInstance({
    ...LIVE,
    ...unrelated,
    ENCRYPTION_KEY_FILE: writeSecretFile(`${key}\r\n`),
  })
  assert.equal(fs.existsSync(path.join(live.dataDir, 'keys/ENCRYPTION_KEY')), false)

  // A script gets this far only with the database's own key.
  const reset = ['resetPassword', '--email', 'nobody@example.com']
  const withKey = { env: { ...live.env, ENCRYPTION_KEY_FILE: '', ENCRYPTION_KEY: key } }
  for (const { errors } of [
    await runScript(live, ...reset),
    await runScript(withKey, ...reset),
    await run([tool('rw'), 'exec', ...reset, '--no-prisma'], { env: live.env }),
  ]) {
    assert.match(errors, /No active account/)
  }
})

test('an unusable secret file stops the start with a one-line error', async () => {
  const DATA_DIR = createTemporaryFolder()
  for (const [file, reason] of [
    [path.join(DATA_DIR, 'missing'), /cannot read .*missing \(ENOENT\)/],
    [DATA_DIR, /cannot read .* \(EISDIR\)/],
    [writeSecretFile('\n'), /is empty/],
    [writeSecretFile('cut\0short'), /not a text file/],
    [writeSecretFile('x'.repeat(70_000)), /at most 64 KB/],
  ]) {
    const line = new RegExp(`^The setting TWILIO_AUTH_TOKEN_FILE is not valid: .*${reason.source}`)
    await assertRefused({ DATA_DIR, TWILIO_AUTH_TOKEN_FILE: file }, line)
  }
  const both = { SMTP_URL: 'smtp://localhost', SMTP_URL_FILE: writeSecretFile('smtp://localhost') }
  await assertRefused({ DATA_DIR, ...both }, /SMTP_URL and SMTP_URL_FILE are both set/)
})

test('.env.example names every secret setting, so that each can come from a file', () => {
  const secrets = listSourceFiles('api/src')
    .map((file) => fs.readFileSync(path.join(ROOT, file), 'utf8'))
    .filter((source) => source.includes('defineSettings('))
    .flatMap((source) => source.match(/\b[A-Z_]+_(KEY|SECRET|TOKEN|PASSWORD|DSN)(?=: z\b)/g) ?? [])
  assert.ok(secrets.includes('TWILIO_WEBHOOK_PASSWORD'))
  const unnamed = secrets.filter((name) => !listFileSettings().includes(name))
  assert.deepEqual(unnamed, [])
})

test('live mode refuses weak secrets, and starts once they are replaced', async () => {
  const live = { ...LIVE, DATA_DIR: await createMigratedDataDir() }
  const shared = randomUUID()
  for (const [name, settings] of Object.entries({
    ENCRYPTION_KEY: { ENCRYPTION_KEY: 'k'.repeat(64) },
    SESSION_SECRET: { ENCRYPTION_KEY: shared, SESSION_SECRET: shared },
    TWILIO_WEBHOOK_PASSWORD: {
      TWILIO_WEBHOOK_PASSWORD_FILE: writeSecretFile('changeme-before-going-live'),
    },
  })) {
    await assertRefused({ ...live, ...settings }, new RegExp(`^The setting ${name} .*openssl rand`))
  }
  const { url } = await startInstance({ ...live, TWILIO_WEBHOOK_PASSWORD: randomUUID() })
  assert.equal((await fetch(`${url}/healthz`)).status, 200)
})
