// Gives admins the tools to run an installation: setup checks, health, metrics, alerts, the audit
// log, request traces and changes to a user's access.
export { createIncidentMonitor } from './alerts/incidentMonitor'
export { loadAlertDeliveries, raiseTestAlert } from './alerts/incidents'
export { describeAction } from './audit/describeAction'
export { type AuditedRecord, findAuditSubjects, isUuid } from './audit/findAuditSubjects'
export { findIdsInArguments } from './audit/loggedArguments'
export {
  type AuditAuthor,
  getTerminalAuthor,
  recordAuditEntry,
  toAuditAuthor,
} from './audit/recordAuditEntry'
export { changeUserAccess } from './changeUserAccess'
export type { CheckFinding, CheckResult } from './checks/runCheck'
export { runSetupChecks } from './checks/runSetupChecks'
export { queueTestText, runTestAlertCheck, runTestTextCheck } from './checks/testSends'
export { createErrorRecorder } from './errorRecorder'
export { createHealthReporter } from './health'
export { renderMetrics } from './metrics'
export { loadTrace } from './requestTrace'
