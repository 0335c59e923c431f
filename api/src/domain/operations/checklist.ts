import { google, microsoft } from './checks/calendars'
import { type CheckResult, runCheck } from './checks/check'
import { database, queue, worker } from './checks/core'
import { address, alerts, backups, email } from './checks/installation'
import { linkedin, meta, x } from './checks/social'
import { crm, feeds } from './checks/sources'
import { twilio } from './checks/twilio'

/** The checks are listed in the order in which an admin would set things up. */
const CHECKS = [
  address,
  twilio,
  email,
  google,
  microsoft,
  feeds,
  meta,
  x,
  linkedin,
  crm,
  alerts,
  backups,
  database,
  worker,
  queue,
]

/** Tests every connection now. */
export const runChecklist = (): Promise<CheckResult[]> => Promise.all(CHECKS.map(runCheck))
