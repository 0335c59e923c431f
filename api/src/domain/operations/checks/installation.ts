import { isSandbox, buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { isLoopback } from 'src/lib/loopback'
import { DAY, fromNow, SECOND } from 'src/lib/time'
import { isChatSetUp } from 'src/providers/chat/webhook'
import { isEmailConfigured } from 'src/providers/email/settings'
import { checkMailServer } from 'src/providers/email/smtp'
import { sendProviderRequest } from 'src/providers/http'
import { isSentrySetUp } from 'src/providers/sentry/report'

import { loadAlertAddresses } from '../alerts/recipients'

import { type Check, type CheckFinding, off, ok, probeProvider, warning } from './runCheck'

/** Checks whether the public address suits live use, without calling it. */
export function findAddressProblems(url: string, trustsProxy: boolean): CheckFinding[] {
  const { protocol, hostname } = new URL(url)
  if (isLoopback(hostname)) {
    return [
      warning(
        'Clients and providers cannot reach this address. Set API_BASE_URL to the public one.'
      ),
    ]
  }
  if (protocol !== 'https:') {
    return [
      warning('The address is not https. Providers require https, and it keeps logins private.'),
    ]
  }
  // Porchlight does not serve TLS, so an https address means that there is a proxy.
  if (trustsProxy) return []
  return [warning('TRUST_PROXY is not set, so all visitors share one rate limit.')]
}

async function callPublicAddress(): Promise<CheckFinding> {
  const response = await sendProviderRequest('Porchlight', buildPublicUrl('/healthz'), {
    timeoutMs: 5 * SECOND,
  }).catch(() => null)
  // This is only a warning, because many routers stop a machine from calling its public address.
  return response?.ok && response.headers.has('x-correlation-id')
    ? ok(`Porchlight answers at ${buildPublicUrl()}.`)
    : warning(`Porchlight does not answer at ${buildPublicUrl()}, as seen from this machine.`)
}

export const addressCheck: Check = {
  id: 'address',
  title: 'Public address',
  run: async () => [
    await callPublicAddress(),
    ...(isSandbox()
      ? []
      : findAddressProblems(buildPublicUrl(), Boolean(process.env.TRUST_PROXY?.trim()))),
  ],
  advice: ['Set this first: every address on this list starts with API_BASE_URL.'],
}

export const emailCheck: Check = {
  id: 'email',
  title: 'Email',
  async run() {
    if (!isEmailConfigured()) return [off('Set SMTP_URL and EMAIL_FROM and restart.')]
    return probeProvider('SMTP', async () => {
      await checkMailServer()
      return ok('The mail server accepts the connection.')
    })
  },
  advice: [
    'Email is used for password resets, alerts, weekly reports, and texts that were not delivered.',
  ],
}

export const alertsCheck: Check = {
  id: 'alerts',
  title: 'Alerts',
  link: { path: '/system/alerts', label: 'Alerts' },
  async run() {
    const recipients = [
      ...(isChatSetUp() ? ['the webhook'] : []),
      ...(await loadAlertAddresses(db)),
    ]
    return [
      recipients.length > 0
        ? ok(`Alerts go to ${new Intl.ListFormat('en-US').format(recipients)}.`)
        : warning('Alerts have nowhere to go. Set ALERT_WEBHOOK_URL, or connect email.'),
      ...(isSentrySetUp() ? [ok('Unexpected errors go to Sentry.')] : []),
    ]
  },
  advice: ['A machine that is off sends no alert, so also have an outside monitor call /healthz.'],
}

const BACKUP_DUE_AFTER = 2 * DAY

export const backupsCheck: Check = {
  id: 'backups',
  title: 'Backups',
  async run() {
    const { backedUpAt } = (await db.installation.findFirst()) ?? {}
    if (!backedUpAt) return [(isSandbox() ? off : warning)('No backup has been made yet.')]
    const finding = backedUpAt > fromNow(-BACKUP_DUE_AFTER) ? ok : warning
    return [
      finding(`The latest backup was made on ${backedUpAt.toISOString().slice(0, 10)} (UTC).`),
    ]
  },
  advice: [
    'Run “npx porchlight backup” daily, and copy the file to another machine. Keep a copy of the encryption key too, because it is not in the backup.',
  ],
}
