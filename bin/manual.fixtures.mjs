// Reads the commands of the operator's manual, runs them in an installed package, and checks them.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'

import { graphql, expectSuccess, queryDatabase, readSandbox } from './launcher.fixtures.mjs'
import { createTemporaryFolder } from './lib/instance.mjs'
import { useEmbeddedPostgres } from './lib/postgres.mjs'
import { listRunning } from './lib/presence.mjs'
import { ROOT } from './lib/project.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

const RUNS_PORCHLIGHT = /npx porchlight|bin\/porchlight|npm (run|start)|\byarn /
const CRON_SCHEDULE = /^([\d*/,-]+ +){5}/

/** Returns the distinct lines of the manual's `sh` blocks that run Porchlight. */
export function readManualCommands() {
  const commands = listSourceFiles('docs/operate')
    .map((page) => fs.readFileSync(path.join(ROOT, page), 'utf8'))
    .flatMap((page) => page.match(/^ *```sh\n[^]*?```/gm) ?? [])
    .flatMap((block) =>
      block
        .split('\n')
        .map((line) => line.replace(/^ *(runuser -u porchlight -- )?| +#.*/g, ''))
        .filter((line) => RUNS_PORCHLIGHT.test(line))
        .map((line) => ({
          line,
          name: /npx porchlight *(\S*)/.exec(line)?.[1].replace(/^$/, 'start'),
          crontabPath:
            CRON_SCHEDULE.test(line) && (/PATH=(.*)/.exec(block)?.[1] ?? '/usr/bin:/bin'),
        }))
    )
  return [...new Map(commands.map((command) => [command.line, command])).values()]
}

/** Replaces the manual's example folders and address with the test's. */
const localize = (folder, line) =>
  line
    .replaceAll('/srv/porchlight', `'${folder.at()}'`)
    .replaceAll('/mnt/backups', createTemporaryFolder())
    .replaceAll(/\S+@example\.com/g, readSandbox(folder).email)

/** Cron runs a line in the account's home folder with few variables, and ends it at a bare `%`. */
function runAsCron(folder, line, crontabPath) {
  const home = createTemporaryFolder()
  fs.writeFileSync(path.join(home, '.npmrc'), 'update-notifier=false')
  const [job] = line.replace(CRON_SCHEDULE, '').split(/(?<!\\)%/)
  // The manual says to add Node's folder to the crontab's PATH.
  const env = [`HOME=${home}`, `PATH=${path.dirname(process.execPath)}:${crontabPath}`]
  return folder.type('env', '-i', ...env, '/bin/sh', '-c', `cd; ${job.replaceAll('\\%', '%')}`)
}

/** Signals the server itself, because npx would return before the server has stopped. */
function stopServer(server) {
  process.kill(listRunning(path.join(server.dataDir, 'run/owner'))[0].pid)
  return server.exited
}

async function withServer(folder, work, line = 'npx porchlight') {
  const server = await folder.start(['sh', '-c', line])
  await work(server).finally(() => stopServer(server))
}

/** Checks the effect of each command. `run` runs the manual's line, and returns what it printed. */
const CHECKS = {
  start: ({ folder, line }) =>
    withServer(folder, async ({ url }) => assert.ok((await fetch(`${url}/healthz`)).ok), line),

  prepare: async ({ run }) => assert.match(await run(), /installed and built/),

  doctor: async ({ run }) => assert.match(await run(), /\[ ok \] Database[^]*Failing: 0\./),

  async backup({ run, setName }) {
    const name = await setName()
    const [, file] = /^Backed up .* to (.+\.backup\.gz)$/m.exec(await run())
    assert.ok(gunzipSync(fs.readFileSync(file)).includes(name))
  },

  async restore({ folder, line, run, sql, setName }) {
    const name = await setName()
    const [, file] = /--file (\S+)/.exec(line)
    await expectSuccess(folder.type('node_modules/.bin/porchlight', 'backup', '--out', file))
    if (line.includes('--replace')) await setName()
    else await sql('drop schema public, graphile_worker cascade; create schema public')
    if (line.includes('--without-key')) fs.rmSync(folder.at('.data/keys/ENCRYPTION_KEY'))

    assert.match(await run(), /^Restored \d+ rows/)
    assert.deepEqual(await sql('select "brokerageName" as name from "Installation"'), [{ name }])
  },

  resetPassword: ({ folder, run }) =>
    withServer(folder, async (server) => {
      const [, token] = /\/reset-password#(\S+)/.exec(await run())
      const reset = `mutation { resetPassword(token: "${token}", password: "three plain words") }`
      assert.equal((await graphql(server, reset, 'none')).resetPassword, readSandbox(server).email)
    }),
}

let databaseUrl

export async function checkManualCommand(folder, { name, line: written, crontabPath }) {
  assert.ok(Object.hasOwn(CHECKS, name), 'Use `npx porchlight`, and give the command a check.')
  const line = localize(folder, written)
  const run = () =>
    expectSuccess(
      crontabPath ? runAsCron(folder, line, crontabPath) : folder.type('sh', '-c', line)
    )
  async function sql(query) {
    databaseUrl ??= await useEmbeddedPostgres(folder.dataDir)
    return queryDatabase(databaseUrl, query)
  }
  async function setName() {
    const brokerageName = crypto.randomUUID()
    await sql(`update "Installation" set "brokerageName" = '${brokerageName}'`)
    return brokerageName
  }
  await CHECKS[name]({ folder, line, run, sql, setName })
}
