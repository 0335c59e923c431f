// Runs every effect on the outside world (texts, emails, calendar writes and posts) as a stored
// send. It retries what is safe to repeat, and asks a person when the outcome is unknown.
export { type AreaWorker, onJob, onSchedule } from './areaWorker'
export type {
  Outbox,
  SendBlocker,
  SendChannel,
  SendCondition,
  SendPlan,
  SendResult,
} from './channel'
export { sweepJob } from './failedJobs'
export { runSend } from './runSend'
export {
  ACTIVE_SEND_STATES,
  createSend,
  dropSends,
  enqueueSendJob,
  markSendDone,
  type NewSend,
  NO_SEND_CLAIM,
  rescheduleSends,
  resumeSends,
  retrySend,
  sendJob,
  toSendJobKey,
  WAITING_SEND_STATES,
} from './sends'
export { getSendRetryDelay, VERIFY_DELAYS } from './transitions'
