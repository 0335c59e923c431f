import type { Message } from '@prisma/client'

import { type AttentionHandler, raiseAttention } from 'src/domain/attention'
import {
  changeConsent,
  type ConsentState,
  loadConsentState,
  toConsentKey,
} from 'src/domain/consent'
import type { Tx } from 'src/lib/db'

import { loadMessagePerson } from '../messagePerson'

import { type TextIntent, toKeyword } from './parseIntent'
import type { InboundText } from './responder'

/** This is Twilio's limit for a keyword. Anything longer is kept only in the encrypted message. */
const MAX_KEYWORD_LENGTH = 34

async function raiseUnclearStop(tx: Tx, message: Message): Promise<void> {
  const { phone, name } = await loadMessagePerson(tx, message)
  await raiseAttention(tx, {
    key: toConsentKey(phone),
    kind: 'doubtfulStop',
    subjectId: phone,
    ownerId: message.agentId,
    title: `${name} may want texts to stop`,
    cause: 'Read their last text and decide. Until then they get no automatic texts.',
    link: { path: `/inbox/${message.threadId}`, label: 'Open the conversation' },
    actions: [
      { id: 'opt_out', label: 'Opt them out' },
      { id: 'resume', label: 'Keep texting' },
    ],
  })
}

export async function applyConsentIntent(
  tx: Tx,
  message: Message,
  body: string,
  intent: TextIntent,
  before: ConsentState
): Promise<InboundText['consentChange']> {
  const { id: messageId, agentId, at } = message
  const evidence = { phone: message.from as string, messageId, agentId, at }
  const byKeyword = {
    ...evidence,
    source: 'keyword',
    wording: toKeyword(body).slice(0, MAX_KEYWORD_LENGTH),
  }
  const inWords = { ...evidence, source: 'plain_language' }

  if (intent === 'stop' || intent === 'stop_in_words') {
    const applied = await changeConsent(tx, 'opted_out', intent === 'stop' ? byKeyword : inWords)
    return applied ? 'opted_out' : null
  }
  if (intent === 'start')
    return (await changeConsent(tx, 'opted_in', byKeyword)) ? 'opted_in' : null
  if (intent === 'doubtful' && before !== 'opted_out' && before !== 'paused') {
    if (await changeConsent(tx, 'paused', inWords)) await raiseUnclearStop(tx, message)
  }
  return null
}

/** Applies an agent's decision about an unclear request to stop. It cannot undo an opt-out. */
export async function resolveUnclearStop(
  tx: Tx,
  phone: string,
  optOut: boolean,
  userId: string
): Promise<void> {
  if ((await loadConsentState(tx, phone)) !== 'paused') return
  const evidence = { phone, source: 'agent', byUserId: userId, agentId: userId }
  await changeConsent(tx, optOut ? 'opted_out' : 'resumed', evidence)
}

export const handleUnclearStopAction: AttentionHandler = (tx, { subjectId }, action, actor) =>
  resolveUnclearStop(tx, subjectId as string, action === 'opt_out', actor.id)
