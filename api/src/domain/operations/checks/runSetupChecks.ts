import { googleCheck, microsoftCheck } from './calendars'
import { crmCheck, feedsCheck } from './crmAndFeeds'
import { databaseCheck, queueCheck, workerCheck } from './databaseAndQueue'
import { addressCheck, alertsCheck, backupsCheck, emailCheck } from './installation'
import { type CheckResult, runCheck } from './runCheck'
import { linkedinCheck, metaCheck, xCheck } from './social'
import { twilioCheck } from './twilio'

/** The checks are listed in the order in which an admin would set things up. */
const CHECKS = [
  addressCheck,
  twilioCheck,
  emailCheck,
  googleCheck,
  microsoftCheck,
  feedsCheck,
  metaCheck,
  xCheck,
  linkedinCheck,
  crmCheck,
  alertsCheck,
  backupsCheck,
  databaseCheck,
  workerCheck,
  queueCheck,
]

/** Tests every connection now. */
export const runSetupChecks = (): Promise<CheckResult[]> => Promise.all(CHECKS.map(runCheck))
