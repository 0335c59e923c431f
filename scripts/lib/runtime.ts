import fs from 'node:fs'
import path from 'node:path'

import { messageOf } from 'api/src/lib/errors'

import { cleanUp, onStop } from '../../bin/lib/lifecycle.mjs'
import { loadSecretFiles } from '../../bin/lib/secretFiles.mjs'

import { checkOptions } from './usage'

/** Options as `rw exec` parses them: `--dry-run` is `dryRun`, and `--limit 5` is a number. */
export type ScriptArgs = Record<string, unknown>

/** Usage lines name the command as it was typed. */
const asTyped = (message: string): string =>
  message.replace('yarn rw exec', process.env.PORCHLIGHT_COMMAND ?? '$&')

/**
 * Makes a script's default export. A failure prints one line and exits non-zero. `usage` starts with
 * "Usage: yarn rw exec NAME", where `porchlight --help` also finds it.
 */
export const script =
  (run: (args: ScriptArgs) => Promise<unknown>, usage?: string) =>
  async ({ args }: { args: ScriptArgs }): Promise<void> => {
    try {
      if (usage) checkOptions(args, usage)
      loadSecretFiles()
      await run(args)
    } catch (error) {
      console.error(process.env.LOG_LEVEL === 'debug' ? error : asTyped(messageOf(error)))
      process.exitCode = 1
    }
  }

/** The value of `--name VALUE`, if it was given. */
export function textOption(args: ScriptArgs, name: string): string | undefined {
  const value = args[name]
  if (value === undefined) return undefined
  if (typeof value === 'number' || (typeof value === 'string' && value)) return String(value)
  throw new Error(`Give --${name} one value.`)
}

/** The same for a path, which is relative to where the command was typed. */
export function pathOption(args: ScriptArgs, name: string): string | undefined {
  const value = textOption(args, name)
  return value && path.resolve(process.env.INIT_CWD ?? '', value)
}

/** The file of `--file`, which must exist, and must not be the one that `--out` overwrites. */
export function inputFile(args: ScriptArgs, usage: string): string {
  const file = pathOption(args, 'file')
  if (!file) throw new Error(usage)
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`There is no file at ${file}.`)
  }
  if (file === pathOption(args, 'out')) throw new Error('Give --out another file than --file.')
  return file
}

/** Writes `data` to the file of `--out`. Prints it with `--json` alone, and otherwise the summary. */
export function report(args: ScriptArgs, data: unknown, summary: string[]): void {
  const out = pathOption(args, 'out')
  const json = (): string => JSON.stringify(data, null, 2)
  if (out) {
    fs.mkdirSync(path.dirname(out), { recursive: true })
    fs.writeFileSync(out, `${json()}\n`)
  }
  console.log(args.json && !out ? json() : summary.join('\n'))
}

/**
 * Runs `work` with the server's database, keys and simulators. What is not running is started, and
 * stopped afterwards. No worker is started: queued jobs wait for the server's. Work that changes
 * something gives its name for the audit log.
 */
export async function withPorchlight<Result>(
  work: (instance: { serverIsRunning: boolean }) => Promise<Result>,
  action?: string
): Promise<Result> {
  try {
    const { logger } = await import('api/src/lib/logger')
    if (!process.env.LOG_LEVEL) logger.level = 'silent' // Standard output is for the report.

    const instance = await (await import('../../bin/lib/attach.mjs')).attach()
    onStop((await import('api/src/lib/db')).closeDatabase)
    const { joinInstallation, openInstallation } = await import('api/src/server/installation')
    if (instance.serverIsRunning) await joinInstallation()
    else {
      const sandbox = await openInstallation()
      if (sandbox) onStop(sandbox.close)
    }
    const result = await work(instance)
    const { audit, terminalUser } = await import('api/src/domain/operations/audit/record')
    if (action) await audit(terminalUser(), { action })
    return result
  } finally {
    await cleanUp()
  }
}
