import type { Message } from '@prisma/client'

import { type AttentionHandler, raiseAttention } from 'src/domain/attention/attention'
import type { Tx } from 'src/lib/db'

import { changeConsent, type Consent, consentOf, pauseKey } from '../consent'
import { partyOf } from '../party'
import type { InboundText } from '../responder'

import { type Intent, keywordOf } from './intent'

/** This is Twilio's limit for a keyword. Anything longer is kept only in the encrypted message. */
const KEYWORD_LENGTH = 34

async function askTheAgent(tx: Tx, message: Message): Promise<void> {
  const { phone, name } = await partyOf(tx, message)
  await raiseAttention(tx, {
    key: pauseKey(phone),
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

export async function applyIntent(
  tx: Tx,
  message: Message,
  body: string,
  intent: Intent,
  before: Consent
): Promise<InboundText['consentChange']> {
  const { id: messageId, agentId, at } = message
  const evidence = { phone: message.from as string, messageId, agentId, at }
  const byKeyword = {
    ...evidence,
    source: 'keyword',
    wording: keywordOf(body).slice(0, KEYWORD_LENGTH),
  }
  const inWords = { ...evidence, source: 'plain_language' }

  if (intent === 'stop' || intent === 'stop_in_words') {
    const applied = await changeConsent(tx, 'opted_out', intent === 'stop' ? byKeyword : inWords)
    return applied ? 'opted_out' : null
  }
  if (intent === 'start')
    return (await changeConsent(tx, 'opted_in', byKeyword)) ? 'opted_in' : null
  if (intent === 'doubtful' && before !== 'opted_out' && before !== 'paused') {
    if (await changeConsent(tx, 'paused', inWords)) await askTheAgent(tx, message)
  }
  return null
}

/** Applies an agent's decision about an unclear request to stop. It cannot undo an opt-out. */
export async function settlePause(
  tx: Tx,
  phone: string,
  optOut: boolean,
  userId: string
): Promise<void> {
  if ((await consentOf(tx, phone)) !== 'paused') return
  const evidence = { phone, source: 'agent', byUserId: userId, agentId: userId }
  await changeConsent(tx, optOut ? 'opted_out' : 'resumed', evidence)
}

export const settleFromAlert: AttentionHandler = (tx, { subjectId }, action, actor) =>
  settlePause(tx, subjectId as string, action === 'opt_out', actor.id)
