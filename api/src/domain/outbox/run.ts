import type { Send } from '@prisma/client'

import { withCorrelation } from 'src/lib/correlation'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { errorsCounted, sendsCounted } from 'src/lib/metrics'
import { type FailureKind, ProviderError } from 'src/providers/failure'

import type { Channel, Finding, Outbox, Performed, Plan } from './channel'
import { beginCall, claimSend, keepingClaim } from './claim'
import { askAPerson } from './decisions'
import { ASK_FIRST } from './restored'
import { ACTIVE, markPerformed, scheduleSend, UNCLAIMED } from './sends'
import {
  afterFailure,
  afterObjection,
  afterUnsure,
  DEFAULT_MAX_ATTEMPTS,
  type Transition,
} from './transitions'

/** Advances a send by one step. Any number of workers may be given the same ID. */
export async function runSend(id: string, outbox: Outbox): Promise<void> {
  const send = await claimSend(id)
  if (!send) return rescheduleIfEarly(id)
  const channel = outbox.channels[send.channel]
  await withCorrelation(send.correlationId, () =>
    keepingClaim(send, () =>
      send.state === 'verifying' ? verify(channel, send) : attempt(channel, send, outbox)
    )
  )
}

/** The queue runs on the database's clock, which may be ahead of this machine's. */
async function rescheduleIfEarly(id: string): Promise<void> {
  const send = await db.send.findFirst({ where: { id, state: { in: ACTIVE }, claim: null } })
  if (send) await scheduleSend(db, send)
}

async function attempt(channel: Channel, claimed: Send, { conditions }: Outbox): Promise<void> {
  let plan: Plan
  try {
    const blocker = claimed.condition ? await conditions[claimed.condition](claimed) : null
    plan = blocker ?? (await channel.prepare(claimed))
  } catch (error) {
    // Preparing is safe to repeat, so nothing in it is ambiguous.
    const { kind, message, details } = asFailure(error, 'retry')
    const failure = new ProviderError(kind === 'ambiguous' ? 'retry' : kind, message, details)
    return fail(channel, claimed, failure)
  }
  if (!('call' in plan)) return settle(channel, claimed, afterObjection(claimed, plan))
  if (claimed.mayHaveGone) return settle(channel, claimed, ASK_FIRST)

  const send = await beginCall(claimed)
  if (!send) return
  let result: Performed
  try {
    result = await plan.call()
  } catch (error) {
    return fail(channel, send, asFailure(error, 'ambiguous'))
  }
  await succeed(channel, send, result)
}

async function verify(channel: Channel, send: Send): Promise<void> {
  const verification = await channel.verify(send).catch((error): Finding => {
    logger.warn({ err: error, sendId: send.id }, 'Could not ask the provider')
    return 'unsure'
  })
  if (typeof verification === 'object') return succeed(channel, send, verification)

  await db.sendAttempt.create({ data: { sendId: send.id, outcome: verification } })
  const retry = new ProviderError('retry', send.reason ?? 'The provider did not take it.')
  const next =
    verification === 'unsure' ? afterUnsure(send) : afterFailure(send, retry, attemptLimit(channel))
  await settle(channel, send, next)
}

const attemptLimit = (channel: Channel): number => channel.maxAttempts ?? DEFAULT_MAX_ATTEMPTS

function asFailure(error: unknown, defaultKind: FailureKind): ProviderError {
  if (error instanceof ProviderError) return error
  logger.error({ err: error }, 'Unexpected error while sending')
  return new ProviderError(
    defaultKind,
    'Porchlight hit an unexpected error; its log has the details.'
  )
}

async function succeed(channel: Channel, { id }: Send, result: Performed): Promise<void> {
  const { record, httpStatus, detail } = result
  await db.$transaction(async (tx) => {
    const send = await markPerformed(tx, id)
    await tx.sendAttempt.create({ data: { sendId: id, outcome: 'performed', httpStatus, detail } })
    await record(tx)
    await channel.onChange(tx, send)
  })
  sendsCounted.inc({ channel: channel.name, outcome: 'performed' })
  logger.info({ sendId: id, channel: channel.name, state: 'done' }, 'Send')
}

async function fail(channel: Channel, send: Send, failure: ProviderError): Promise<void> {
  sendsCounted.inc({ channel: channel.name, outcome: failure.kind })
  errorsCounted.inc({ kind: failure.kind })
  const { code, httpStatus } = failure.details
  const detail = code ? `${failure.message} (${code})` : failure.message
  await db.sendAttempt.create({
    data: { sendId: send.id, outcome: failure.kind, httpStatus, detail },
  })
  await settle(channel, send, afterFailure(send, failure, attemptLimit(channel)), failure)
}

/**
 * Saves a send's next state. Does nothing if the claim was lost, because its new holder knows more.
 */
async function settle(
  channel: Channel,
  { id, claim }: Send,
  transition: Transition,
  failure?: ProviderError
): Promise<void> {
  await db.$transaction(async (tx) => {
    const [send] = await tx.send.updateManyAndReturn({
      where: { id, claim },
      data: { ...transition, reasonCode: transition.reasonCode ?? null, ...UNCLAIMED },
    })
    if (!send) return
    await channel.onChange(tx, send, failure)
    if (ACTIVE.includes(send.state)) await scheduleSend(tx, send)
    else await askAPerson(tx, channel, send)
    const level = send.state === 'pending' && !failure ? 'debug' : 'info'
    logger[level]({ sendId: id, channel: channel.name, state: send.state, err: failure }, 'Send')
  })
}
