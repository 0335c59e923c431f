import {
  type CheckFinding,
  type CheckResult,
  runSetupChecks,
  runTestAlertCheck,
  runTestTextCheck,
} from 'api/src/domain/operations/api'
import { parsePhone } from 'api/src/lib/phone'
import { registry } from 'api/src/worker/registry'

import { type Options, printReport, withPorchlight } from './lib/runtime'

const MARKS = { off: 'off ', ok: ' ok ', warning: 'WARN', failing: 'FAIL' }

function parsePhoneOption(typed?: string): string | undefined {
  const { phone, problem } = typed ? parsePhone(typed) : { phone: undefined, problem: undefined }
  if (problem) throw new Error(`--text: ${problem}`)
  return phone
}

/** Makes a stopped server only a warning, because checking before the first start is normal. */
function downgradeStoppedServer(check: CheckResult): CheckResult {
  if (!['worker', 'queue'].includes(check.id) || check.status !== 'failing') return check
  const findings: CheckFinding[] = [{ status: 'warning', text: 'Porchlight is not running here.' }]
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
  const phone = parsePhoneOption(options.text)

  await withPorchlight(async ({ serverIsRunning }) => {
    const found = await runSetupChecks()
    const checks = serverIsRunning ? found : found.map(downgradeStoppedServer)
    if (phone) checks.push(await runTestTextCheck(phone))
    if (options.alert) checks.push(await runTestAlertCheck(registry.outbox))

    const count = (status: string): number => checks.filter((c) => c.status === status).length
    printReport(options, { checks }, [
      ...checks.flatMap(formatCheck),
      '',
      `Working: ${count('ok')}. Warnings: ${count('warning')}. Failing: ${count('failing')}. Not set up: ${count('off')}.`,
    ])
    if (count('failing') > 0) process.exitCode = 1
  })
}
