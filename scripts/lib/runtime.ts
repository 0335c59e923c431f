import fs from 'node:fs'
import path from 'node:path'

import type { SCRIPTS } from '../../bin/lib/commands.mjs'
import { onStop } from '../../bin/lib/lifecycle.mjs'

type OptionValue<Option> = Option extends { type: 'boolean' }
  ? boolean | undefined
  : Option extends { required: true }
    ? string
    : string | undefined

type DeclaredOptions<Name extends keyof typeof SCRIPTS> = (typeof SCRIPTS)[Name]['options']

/** The parsed options of a script, as bin/lib/commands.mjs declares them. Paths are absolute. */
export type Options<Name extends keyof typeof SCRIPTS> = {
  [Flag in keyof DeclaredOptions<Name>]: OptionValue<DeclaredOptions<Name>[Flag]>
}

/** Throws unless `--file` exists and is not the file that `--out` overwrites. */
export function checkInputFile({ file, out }: { file: string; out?: string }): void {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`There is no file at ${file}.`)
  }
  if (file === out) throw new Error('Give --out another file than --file.')
}

/** Writes `data` to the file of `--out`. Prints it for `--json` alone, and otherwise the summary. */
export function printReport(
  { json, out }: { json?: boolean; out?: string },
  data: unknown,
  summary: string[]
): void {
  const toJson = (): string => JSON.stringify(data, null, 2)
  if (out) {
    fs.mkdirSync(path.dirname(out), { recursive: true })
    fs.writeFileSync(out, `${toJson()}\n`)
  }
  console.log(json && !out ? toJson() : summary.join('\n'))
}

/**
 * Runs `work` with the server's database, keys and simulators. Those that are not running are
 * started, and stop with the script. No worker is started, so queued jobs wait for the server.
 * Work that changes something passes `auditAction`, under which the audit log records it.
 */
export async function withPorchlight<Result>(
  work: (instance: { serverIsRunning: boolean }) => Promise<Result>,
  auditAction?: string
): Promise<Result> {
  const { logger } = await import('api/src/lib/logger')
  if (!process.env.LOG_LEVEL) logger.level = 'silent' // Standard output is for the report.

  const instance = await (await import('../../bin/lib/attach.mjs')).attach()
  onStop((await import('api/src/lib/db')).closeDatabase)
  const { joinInstallation, openInstallation } = await import('api/src/startup/installation')
  if (instance.serverIsRunning) await joinInstallation()
  else {
    const sandbox = await openInstallation()
    if (sandbox) onStop(sandbox.close)
  }
  const result = await work(instance)
  const { recordAuditEntry, getTerminalAuthor } = await import('api/src/domain/operations/api')
  if (auditAction) await recordAuditEntry(getTerminalAuthor(), { action: auditAction })
  return result
}
