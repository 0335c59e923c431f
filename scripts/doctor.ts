import { runChecklist } from 'api/src/domain/operations/checklist'
import type { CheckResult, Finding } from 'api/src/domain/operations/checks/check'
import { tryAlert, tryText } from 'api/src/domain/operations/trials'
import { readPhone } from 'api/src/lib/phone'
import { wiring } from 'api/src/tasks/wiring'

import { type Options, printReport, withPorchlight } from './lib/runtime'

const MARKS = { off: 'off ', ok: ' ok ', warning: 'WARN', failing: 'FAIL' }

function parsePhone(typed?: string): string | undefined {
  const { phone, problem } = typed ? readPhone(typed) : { phone: undefined, problem: undefined }
  if (problem) throw new Error(`--text: ${problem}`)
  return phone
}

/** Makes a stopped server only a warning, because checking before the first start is normal. */
function downgradeStoppedServer(check: CheckResult): CheckResult {
  if (!['worker', 'queue'].includes(check.id) || check.status !== 'failing') return check
  const findings: Finding[] = [{ status: 'warning', text: 'Porchlight is not running here.' }]
  return { ...check, status: 'warning', findings }
}

function formatCheck({ title, status, findings, addresses, advice }: CheckResult): string[] {
  const details = [
    ...findings.map(({ text }) => text),
    ...addresses.map(({ label, url }) => `${label}: ${url}`),
    ...(status === 'ok' ? [] : advice),
  ]
  return [`[${MARKS[status]}] ${title}`, ...details.map((line) => `       ${line}`)]
}

export default async function doctor(options: Options<'doctor'>): Promise<void> {
  const phone = parsePhone(options.text)

  await withPorchlight(async ({ serverIsRunning }) => {
    const found = await runChecklist()
    const checks = serverIsRunning ? found : found.map(downgradeStoppedServer)
    if (phone) checks.push(await tryText(phone))
    if (options.alert) checks.push(await tryAlert(wiring.outbox))

    const count = (status: string): number => checks.filter((c) => c.status === status).length
    printReport(options, { checks }, [
      ...checks.flatMap(formatCheck),
      '',
      `Working: ${count('ok')}. Warnings: ${count('warning')}. Failing: ${count('failing')}. Not set up: ${count('off')}.`,
    ])
    if (count('failing') > 0) process.exitCode = 1
  })
}
