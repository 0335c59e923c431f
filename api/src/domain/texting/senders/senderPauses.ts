import type { SenderPause } from '@prisma/client'

import { type AttentionHandler, clearAttention, raiseAttention } from 'src/domain/attention'
import { resumeSends } from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import {
  describeTwilioError,
  findSenderProblem,
  isAccountProblem,
  type SenderProblem,
} from 'src/providers/twilio/errorCodes'

import { TWILIO_CONNECTION } from '../outbound/textQueue'

import type { Sender } from './senders'

export const TEXTING_SETTINGS_LINK = { path: '/settings/texting', label: 'Texting settings' }

const FIX_INSTRUCTIONS: Record<SenderProblem, string> = {
  bad_credentials:
    'Copy the current auth token from the Twilio console. For the main account, put it in TWILIO_AUTH_TOKEN and restart; for a subaccount, enter it under Texting settings.',
  account_suspended: 'Check the balance and any notices in the Twilio console, then resume.',
  toll_free_unverified:
    'Submit a toll-free verification in the Twilio console, and resume once Twilio has approved it.',
  not_registered:
    'Register a brand and campaign for A2P 10DLC in the Twilio console, add this number to the campaign, and resume once it is approved.',
}

const toAttentionKey = (scope: string): string => `sender:${scope}`

export const describeSenderPause = ({ errorCode }: SenderPause): string =>
  `${describeTwilioError(errorCode)} (${errorCode}). ${FIX_INSTRUCTIONS[findSenderProblem(errorCode) as SenderProblem]}`

export const toPauseScopes = ({ account, address }: Sender): string[] => [
  account.accountSid,
  address,
]

export const findSenderPause = (tx: Tx, sender: Sender): Promise<SenderPause | null> =>
  tx.senderPause.findFirst({ where: { scope: { in: toPauseScopes(sender) } } })

/** Pauses the sender's texts and raises one attention item, however many texts fail this way. */
export async function pauseSender(tx: Tx, sender: Sender, errorCode: number): Promise<void> {
  const wholeAccount = isAccountProblem(errorCode)
  const pause = { scope: wholeAccount ? sender.account.accountSid : sender.address, errorCode }
  const { count } = await tx.senderPause.createMany({ data: pause, skipDuplicates: true })
  if (count === 0) return
  const name = wholeAccount
    ? `the Twilio account ending in ${pause.scope.slice(-4)}`
    : formatPhone(pause.scope)
  await raiseAttention(tx, {
    key: toAttentionKey(pause.scope),
    kind: 'senderPause',
    subjectId: pause.scope,
    ownerId: null,
    title: `Texts from ${name} are paused`,
    cause: `${describeSenderPause(pause)} Texts that already failed are under Messages. Waiting texts go out when you resume, unless they have expired.`,
    link: TEXTING_SETTINGS_LINK,
    actions: [{ id: 'resume', label: 'Resume sending' }],
  })
}

export async function resumeSender(tx: Tx, scope: string): Promise<void> {
  const { count } = await tx.senderPause.deleteMany({ where: { scope } })
  if (count === 0) return
  await clearAttention(tx, toAttentionKey(scope))
  await resumeSends(tx, TWILIO_CONNECTION)
}

export const handleSenderPauseAction: AttentionHandler = (tx, { subjectId }) =>
  resumeSender(tx, subjectId as string)

const NOT_CONNECTED_KEY = 'twilio:not-connected'

export const raiseTwilioNotConnected = (tx: Tx): Promise<void> =>
  raiseAttention(tx, {
    key: NOT_CONNECTED_KEY,
    kind: 'twilioNotConnected',
    ownerId: null,
    title: 'Texts are waiting: Twilio is not connected',
    cause:
      'Set TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN and TWILIO_PHONE_NUMBER, then restart. Waiting texts go out then, unless they have expired.',
    link: TEXTING_SETTINGS_LINK,
  })

/** Resumes, once, the texts that were waiting for Twilio to be connected. */
export async function clearTwilioNotConnected(tx: Tx): Promise<void> {
  const { count } = await tx.attentionItem.deleteMany({ where: { key: NOT_CONNECTED_KEY } })
  if (count > 0) await resumeSends(tx, TWILIO_CONNECTION)
}

export async function resumePausedSender(scope: string): Promise<void> {
  await db.$transaction((tx) => resumeSender(tx, scope))
}
