import { clearAttention, raiseAttention } from 'src/domain/attention/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { twilioClient } from 'src/providers/twilio/client'
import { errorMeans } from 'src/providers/twilio/errorCodes'

import { receiveText } from '../inbound/receive'
import type { Responder } from '../responder'
import {
  liftPause,
  noteConnected,
  pauseSender,
  scopesOf,
  TEXTING_SETTINGS,
} from '../senders/pauses'
import { allSenders, mainSender, type Sender } from '../senders/senders'

import { pollOpenTexts } from './poll'

/** Twilio's list can lag behind its webhooks, so each run overlaps the previous one. */
const OVERLAP = 10 * MINUTE

const outageKey = (address: string): string => `collecting:${address}`

async function collectSince(sender: Sender, since: Date, responders: Responder[]): Promise<void> {
  const { account, phoneNumber, messagingServiceSid } = sender
  const client = await twilioClient(account)
  // The list has no filter for a Messaging Service, whose numbers we do not know.
  const listed = await client.list({
    to: messagingServiceSid ? undefined : phoneNumber,
    dateSentAfter: since,
  })
  const ours = listed.filter(
    (text) =>
      text.inbound &&
      text.createdAt >= since &&
      (text.to === phoneNumber || text.messagingServiceSid === messagingServiceSid)
  )
  const known = await db.message.findMany({
    where: { sid: { in: ours.map(({ sid }) => sid) } },
    select: { sid: true },
  })
  const stored = new Set(known.map(({ sid }) => sid))
  for (const text of ours.reverse().filter(({ sid }) => !stored.has(sid))) {
    const input = {
      ...text,
      from: text.from ?? '',
      accountSid: account.accountSid,
      media: text.mediaCount > 0 ? await client.mediaOf(text.sid) : [],
      missedAt: text.createdAt,
    }
    await receiveText(input, responders)
  }
}

async function reportOutage(sender: Sender, since: Date, error: ProviderError): Promise<void> {
  logger.warn({ err: error }, "Could not read Twilio's list of texts")
  if (error.kind === 'reconnect') {
    return db.$transaction((tx) => pauseSender(tx, sender, Number(error.details.code)))
  }
  if (since > fromNow(-HOUR)) return
  await raiseAttention(db, {
    key: outageKey(sender.address),
    kind: 'twilioUnreachable',
    ownerId: null,
    title: 'Porchlight cannot check Twilio for missed texts',
    cause: `${error.message} It keeps trying, and catches up once Twilio answers.`,
    link: TEXTING_SETTINGS,
  })
}

/** Stores texts whose webhook never got through. A new sender's past is not imported. */
async function collectInbound(sender: Sender, responders: Responder[]): Promise<void> {
  const { address, account } = sender
  const cursor = { address, collectedUntil: new Date() }
  await db.inboundCursor.createMany({
    data: { ...cursor, triedAt: new Date() },
    skipDuplicates: true,
  })
  const { collectedUntil } = await db.inboundCursor.findUniqueOrThrow({ where: { address } })
  try {
    await collectSince(sender, new Date(+collectedUntil - OVERLAP), responders)
  } catch (error) {
    if (error instanceof ProviderError) return reportOutage(sender, collectedUntil, error)
    throw error
  } finally {
    await db.inboundCursor.update({ where: { address }, data: { triedAt: new Date() } })
  }
  await db.$transaction(async (tx) => {
    await tx.inboundCursor.update({ where: { address }, data: cursor })
    await clearAttention(tx, outageKey(address))
    const pause = await tx.senderPause.findUnique({ where: { scope: account.accountSid } })
    if (pause && errorMeans(pause.errorCode, 'bad_credentials')) await liftPause(tx, pause.scope)
  })
}

/** Recovers from lost webhooks, and applies settings that changed while the server was down. */
export async function reconcile(responders: Responder[]): Promise<void> {
  const senders = await allSenders(db)
  // Each sender's texts wait for its own import, so one failure must not stop the others.
  const results = await Promise.allSettled(
    senders.map((sender) => collectInbound(sender, responders))
  )
  await db.$transaction(async (tx) => {
    const unused = { scope: { notIn: senders.flatMap(scopesOf) } }
    for (const { scope } of await tx.senderPause.findMany({ where: unused })) {
      await liftPause(tx, scope)
    }
    if (mainSender()) await noteConnected(tx)
  })
  await pollOpenTexts()
  for (const result of results) if (result.status === 'rejected') throw result.reason
}
