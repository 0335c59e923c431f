import type { Send } from '@prisma/client'

import { withCorrelation } from 'src/lib/correlation'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { errorCounter, sendCounter } from 'src/lib/metrics'
import { type FailureKind, ProviderError } from 'src/providers/failure'

import { UNKNOWN_AFTER_RESTORE } from './afterRestore'
import type { SendChannel, SendVerification, Outbox, SendResult, SendPlan } from './channel'
import { markSending, claimSend, withClaimRenewal } from './claimSend'
import { raiseFailedSend } from './failedSends'
import { ACTIVE_SEND_STATES, markSendDone, enqueueSendJob, NO_SEND_CLAIM } from './sends'
import {
  toFailureTransition,
  toBlockedTransition,
  toUnverifiedTransition,
  DEFAULT_MAX_SEND_ATTEMPTS,
  type SendTransition,
} from './transitions'

/** Advances a send by one step. Any number of workers may be given the same ID. */
export async function runSend(id: string, outbox: Outbox): Promise<void> {
  const send = await claimSend(id)
  if (!send) return rescheduleIfEarly(id)
  const channel = outbox.channels[send.channel]
  await withCorrelation(send.correlationId, () =>
    withClaimRenewal(send, () =>
      send.state === 'verifying' ? verifySend(channel, send) : attemptSend(channel, send, outbox)
    )
  )
}

/** The queue runs on the database's clock, which may be ahead of this machine's. */
async function rescheduleIfEarly(id: string): Promise<void> {
  const send = await db.send.findFirst({
    where: { id, state: { in: ACTIVE_SEND_STATES }, claim: null },
  })
  if (send) await enqueueSendJob(db, send)
}

async function attemptSend(
  channel: SendChannel,
  claimed: Send,
  { conditions }: Outbox
): Promise<void> {
  let plan: SendPlan
  try {
    const blocker = claimed.condition ? await conditions[claimed.condition](claimed) : null
    plan = blocker ?? (await channel.prepare(claimed))
  } catch (error) {
    // Preparing is safe to repeat, so nothing in it is ambiguous.
    const { kind, message, details } = toProviderError(error, 'retry')
    const failure = new ProviderError(kind === 'ambiguous' ? 'retry' : kind, message, details)
    return recordFailure(channel, claimed, failure)
  }
  if (!('call' in plan)) return saveTransition(channel, claimed, toBlockedTransition(claimed, plan))
  if (claimed.mayHaveGone) return saveTransition(channel, claimed, UNKNOWN_AFTER_RESTORE)

  const send = await markSending(claimed)
  if (!send) return
  let result: SendResult
  try {
    result = await plan.call()
  } catch (error) {
    return recordFailure(channel, send, toProviderError(error, 'ambiguous'))
  }
  await recordSuccess(channel, send, result)
}

async function verifySend(channel: SendChannel, send: Send): Promise<void> {
  const verification = await channel.verify(send).catch((error): SendVerification => {
    logger.warn({ err: error, sendId: send.id }, 'Could not ask the provider')
    return 'unsure'
  })
  if (typeof verification === 'object') return recordSuccess(channel, send, verification)

  await db.sendAttempt.create({ data: { sendId: send.id, outcome: verification } })
  const retry = new ProviderError('retry', send.reason ?? 'The provider did not take it.')
  const next =
    verification === 'unsure'
      ? toUnverifiedTransition(send)
      : toFailureTransition(send, retry, getMaxAttempts(channel))
  await saveTransition(channel, send, next)
}

const getMaxAttempts = (channel: SendChannel): number =>
  channel.maxAttempts ?? DEFAULT_MAX_SEND_ATTEMPTS

function toProviderError(error: unknown, defaultKind: FailureKind): ProviderError {
  if (error instanceof ProviderError) return error
  logger.error({ err: error }, 'Unexpected error while sending')
  return new ProviderError(
    defaultKind,
    'Porchlight hit an unexpected error; its log has the details.'
  )
}

async function recordSuccess(
  channel: SendChannel,
  { id }: Send,
  result: SendResult
): Promise<void> {
  const { record, httpStatus, detail } = result
  await db.$transaction(async (tx) => {
    const send = await markSendDone(tx, id)
    await tx.sendAttempt.create({ data: { sendId: id, outcome: 'performed', httpStatus, detail } })
    await record(tx)
    await channel.onChange(tx, send)
  })
  sendCounter.inc({ channel: channel.name, outcome: 'performed' })
  logger.info({ sendId: id, channel: channel.name, state: 'done' }, 'Send')
}

async function recordFailure(
  channel: SendChannel,
  send: Send,
  failure: ProviderError
): Promise<void> {
  sendCounter.inc({ channel: channel.name, outcome: failure.kind })
  errorCounter.inc({ kind: failure.kind })
  const { code, httpStatus } = failure.details
  const detail = code ? `${failure.message} (${code})` : failure.message
  await db.sendAttempt.create({
    data: { sendId: send.id, outcome: failure.kind, httpStatus, detail },
  })
  await saveTransition(
    channel,
    send,
    toFailureTransition(send, failure, getMaxAttempts(channel)),
    failure
  )
}

/**
 * Saves a send's next state. Does nothing if the claim was lost, because its new holder knows more.
 */
async function saveTransition(
  channel: SendChannel,
  { id, claim }: Send,
  transition: SendTransition,
  failure?: ProviderError
): Promise<void> {
  await db.$transaction(async (tx) => {
    const [send] = await tx.send.updateManyAndReturn({
      where: { id, claim },
      data: { ...transition, reasonCode: transition.reasonCode ?? null, ...NO_SEND_CLAIM },
    })
    if (!send) return
    await channel.onChange(tx, send, failure)
    if (ACTIVE_SEND_STATES.includes(send.state)) await enqueueSendJob(tx, send)
    else await raiseFailedSend(tx, channel, send)
    const level = send.state === 'pending' && !failure ? 'debug' : 'info'
    logger[level]({ sendId: id, channel: channel.name, state: send.state, err: failure }, 'Send')
  })
}
