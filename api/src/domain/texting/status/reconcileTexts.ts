import { clearAttention, raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { createTwilioClient } from 'src/providers/twilio/client'
import { isTwilioError } from 'src/providers/twilio/errorCodes'

import { receiveText } from '../inbound/receiveText'
import type { TextResponder } from '../inbound/responder'
import {
  clearTwilioNotConnected,
  pauseSender,
  resumeSender,
  TEXTING_SETTINGS_LINK,
  toPauseScopes,
} from '../senders/senderPauses'
import { getBrokerageSender, listSenders, type Sender } from '../senders/senders'

import { pollDeliveryStatuses } from './pollDeliveryStatuses'

/** Twilio's list can lag behind its webhooks, so each run overlaps the previous one. */
const OVERLAP_MS = 10 * MINUTE

const toOutageKey = (address: string): string => `collecting:${address}`

async function importTextsSince(
  sender: Sender,
  since: Date,
  responders: TextResponder[]
): Promise<void> {
  const { account, phoneNumber, messagingServiceSid } = sender
  const client = await createTwilioClient(account)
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
      media: text.mediaCount > 0 ? await client.listMedia(text.sid) : [],
      missedAt: text.createdAt,
    }
    await receiveText(input, responders)
  }
}

async function handleImportFailure(
  sender: Sender,
  since: Date,
  error: ProviderError
): Promise<void> {
  logger.warn({ err: error }, "Could not read Twilio's list of texts")
  if (error.kind === 'reconnect') {
    return db.$transaction((tx) => pauseSender(tx, sender, Number(error.details.code)))
  }
  if (since > fromNow(-HOUR)) return
  await raiseAttention(db, {
    key: toOutageKey(sender.address),
    kind: 'twilioUnreachable',
    ownerId: null,
    title: 'Porchlight cannot check Twilio for missed texts',
    cause: `${error.message} It keeps trying, and catches up once Twilio answers.`,
    link: TEXTING_SETTINGS_LINK,
  })
}

/** Stores texts whose webhook never got through. A new sender's past is not imported. */
async function importMissedTexts(sender: Sender, responders: TextResponder[]): Promise<void> {
  const { address, account } = sender
  const cursor = { address, collectedUntil: new Date() }
  await db.inboundCursor.createMany({
    data: { ...cursor, triedAt: new Date() },
    skipDuplicates: true,
  })
  const { collectedUntil } = await db.inboundCursor.findUniqueOrThrow({ where: { address } })
  try {
    await importTextsSince(sender, new Date(+collectedUntil - OVERLAP_MS), responders)
  } catch (error) {
    if (error instanceof ProviderError) return handleImportFailure(sender, collectedUntil, error)
    throw error
  } finally {
    await db.inboundCursor.update({ where: { address }, data: { triedAt: new Date() } })
  }
  await db.$transaction(async (tx) => {
    await tx.inboundCursor.update({ where: { address }, data: cursor })
    await clearAttention(tx, toOutageKey(address))
    const pause = await tx.senderPause.findUnique({ where: { scope: account.accountSid } })
    if (pause && isTwilioError(pause.errorCode, 'bad_credentials'))
      await resumeSender(tx, pause.scope)
  })
}

/** Recovers from lost webhooks, and applies settings that changed while the server was down. */
export async function reconcileTexts(responders: TextResponder[]): Promise<void> {
  const senders = await listSenders(db)
  // Each sender's texts wait for its own import, so one failure must not stop the others.
  const results = await Promise.allSettled(
    senders.map((sender) => importMissedTexts(sender, responders))
  )
  await db.$transaction(async (tx) => {
    const unused = { scope: { notIn: senders.flatMap(toPauseScopes) } }
    for (const { scope } of await tx.senderPause.findMany({ where: unused })) {
      await resumeSender(tx, scope)
    }
    if (getBrokerageSender()) await clearTwilioNotConnected(tx)
  })
  await pollDeliveryStatuses()
  for (const result of results) if (result.status === 'rejected') throw result.reason
}
