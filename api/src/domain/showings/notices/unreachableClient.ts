// The agent is asked to call a client who cannot be notified of a change made by someone else.
import { raiseAttention } from 'src/domain/attention'
import { findTextBlock } from 'src/domain/consent'
import { findOriginalSend } from 'src/domain/texting'
import { db, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { isTwilioError } from 'src/providers/twilio/errorCodes'

import { buildShowingPath, toShowingId, toShowingSubject } from '../links'
import { lockShowing, type ShowingWithProperty } from '../showing'

import { canEmailClient, formatShowingTime, isForCurrentRevision, notifyClient } from './notify'
import type { ShowingTemplate } from './templates'

/** This suffix marks the key of a text that the client must not miss. */
const IMPORTANT_KEY_SUFFIX = ':must-hear'

export const toUnreachableClientKey = (showingId: string): string =>
  `${toShowingSubject(showingId)}:untold`

function describeChange(showing: ShowingWithProperty): string {
  const { status, property } = showing
  const [address, when] = [property.address, formatShowingTime(showing)]
  if (status === 'confirmed') return `The showing of ${address} is now set for ${when}.`
  if (status === 'requested') return `The showing of ${address} now awaits approval for ${when}.`
  return `The showing of ${address} on ${when} was ${status}.`
}

const askAgentToCall = (tx: Tx, showing: ShowingWithProperty, explanation: string): Promise<void> =>
  raiseAttention(tx, {
    key: toUnreachableClientKey(showing.id),
    kind: 'showing_untold',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} could not be notified of a change to their showing`,
    cause: `${describeChange(showing)} ${explanation} Call them at ${formatPhone(showing.clientPhone)}.`,
    link: { path: buildShowingPath(showing.id), label: 'Open the showing' },
  })

export async function notifyClientOrFlag(
  tx: Tx,
  showing: ShowingWithProperty,
  template: ShowingTemplate
): Promise<void> {
  await notifyClient(tx, showing, template, { keySuffix: IMPORTANT_KEY_SUFFIX })
  if (showing.textClient) {
    // A paused text waits indefinitely. Other blocks reach `flagUnreachableClient` later.
    const block = await findTextBlock(tx, { phone: showing.clientPhone }, 'confirmation')
    if (block?.kind === 'paused') await askAgentToCall(tx, showing, block.reason)
  } else if (!canEmailClient(showing)) {
    await askAgentToCall(tx, showing, 'They declined texts and cannot be emailed.')
  }
}

/** Handles an opt-out or a suppression. The texting area flags other failures itself. */
export async function flagUnreachableClient({
  messageId: id,
}: {
  messageId: string
}): Promise<void> {
  const message = await db.message.findUniqueOrThrow({ where: { id } })
  const blocked = message.status === 'suppressed' || isTwilioError(message.errorCode, 'opted_out')
  if (!blocked || message.fallback || message.purpose !== 'confirmation') return
  const send = await db.send.findUnique({ where: { id } })
  if (!send) return
  const { key, subject } = await findOriginalSend(db, send)
  if (!subject || !key.endsWith(IMPORTANT_KEY_SUFFIX)) return

  await db.$transaction(async (tx) => {
    const showing = await lockShowing(tx, toShowingId(subject))
    if (showing.erasedAt || !isForCurrentRevision(key, showing)) return
    await askAgentToCall(tx, showing, message.reason ?? 'They opted out of texts.')
  })
}
