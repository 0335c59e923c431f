import { runChecklist } from 'api/src/domain/operations/checklist'
import type { CheckResult, Finding } from 'api/src/domain/operations/checks/check'
import { tryAlert, tryText } from 'api/src/domain/operations/trials'
import { readPhone } from 'api/src/lib/phone'
import { wiring } from 'api/src/tasks/wiring'

import { report, script, type ScriptArgs, textOption, withPorchlight } from './lib/runtime'

const USAGE = 'Usage: yarn rw exec doctor [--text PHONE] [--alert] [--json] [--out FILE]'

const MARKS = { off: 'off ', ok: ' ok ', warning: 'WARN', failing: 'FAIL' }

function phoneOption(args: ScriptArgs): string | undefined {
  const typed = textOption(args, 'text')
  const { phone, problem } = typed ? readPhone(typed) : { phone: undefined, problem: undefined }
  if (problem) throw new Error(`--text: ${problem}`)
  return phone
}

/** Checking before the first start is ordinary, so a server that is stopped is only a warning. */
function excuseStoppedServer(check: CheckResult): CheckResult {
  if (!['worker', 'queue'].includes(check.id) || check.status !== 'failing') return check
  const findings: Finding[] = [{ status: 'warning', text: 'Porchlight is not running here.' }]
  return { ...check, status: 'warning', findings }
}

function linesOf({ title, status, findings, addresses, advice }: CheckResult): string[] {
  const details = [
    ...findings.map(({ text }) => text),
    ...addresses.map(({ label, url }) => `${label}: ${url}`),
    ...(status === 'ok' ? [] : advice),
  ]
  return [`[${MARKS[status]}] ${title}`, ...details.map((line) => `       ${line}`)]
}

export default script(async (args) => {
  const phone = phoneOption(args)

  await withPorchlight(async ({ serverIsRunning }) => {
    const found = await runChecklist()
    const checks = serverIsRunning ? found : found.map(excuseStoppedServer)
    if (phone) checks.push(await tryText(phone))
    if (args.alert) checks.push(await tryAlert(wiring.outbox))

    const count = (status: string): number => checks.filter((c) => c.status === status).length
    report(args, { checks }, [
      ...checks.flatMap(linesOf),
      '',
      `Working: ${count('ok')}. Warnings: ${count('warning')}. Failing: ${count('failing')}. Not set up: ${count('off')}.`,
    ])
    if (count('failing') > 0) process.exitCode = 1
  })
}, USAGE)
