// The agent is asked to call a client who cannot be notified of a change made by someone else.
import { raiseAttention } from 'src/domain/attention/attention'
import { originalOf } from 'src/domain/messaging/delivery/original'
import { barTo } from 'src/domain/messaging/eligibility'
import { db, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { OPTED_OUT } from 'src/providers/twilio/errorCodes'

import { showingIdOf, showingPath, subjectOf } from './links'
import { canEmail, isCurrent, tellClient, whenOf } from './notify'
import { lockShowing, type ShowingAt } from './showing'
import type { Wording } from './wording'

/** This suffix marks the key of a text that the client must not miss. */
const MUST_HEAR = ':must-hear'

export const untoldKey = (showingId: string): string => `${subjectOf(showingId)}:untold`

function newsOf(showing: ShowingAt): string {
  const { status, property } = showing
  const [address, when] = [property.address, whenOf(showing)]
  if (status === 'confirmed') return `The showing of ${address} is now set for ${when}.`
  if (status === 'requested') return `The showing of ${address} now awaits approval for ${when}.`
  return `The showing of ${address} on ${when} was ${status}.`
}

const askToPhone = (tx: Tx, showing: ShowingAt, explanation: string): Promise<void> =>
  raiseAttention(tx, {
    key: untoldKey(showing.id),
    kind: 'showing_untold',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} could not be notified of a change to their showing`,
    cause: `${newsOf(showing)} ${explanation} Call them at ${formatPhone(showing.clientPhone)}.`,
    link: { path: showingPath(showing.id), label: 'Open the showing' },
  })

export async function tellClientOrAgent(
  tx: Tx,
  showing: ShowingAt,
  template: Wording
): Promise<void> {
  await tellClient(tx, showing, template, { keySuffix: MUST_HEAR })
  if (showing.textClient) {
    // A paused text waits indefinitely. Other blocks reach `flagUnreachableClient` later.
    const block = await barTo(tx, { phone: showing.clientPhone }, 'confirmation')
    if (block?.kind === 'paused') await askToPhone(tx, showing, block.reason)
  } else if (!canEmail(showing)) {
    await askToPhone(tx, showing, 'They declined texts and cannot be emailed.')
  }
}

/** Handles an opt-out or a suppression. The texting area flags other failures itself. */
export async function noticeUntold({ messageId: id }: { messageId: string }): Promise<void> {
  const message = await db.message.findUniqueOrThrow({ where: { id } })
  const blocked = message.status === 'suppressed' || message.errorCode === OPTED_OUT
  if (!blocked || message.fallback || message.purpose !== 'confirmation') return
  const send = await db.send.findUnique({ where: { id } })
  if (!send) return
  const { key, subject } = await originalOf(db, send)
  if (!subject || !key.endsWith(MUST_HEAR)) return

  await db.$transaction(async (tx) => {
    const showing = await lockShowing(tx, showingIdOf(subject))
    if (showing.erasedAt || !isCurrent(key, showing)) return
    await askToPhone(tx, showing, message.reason ?? 'They opted out of texts.')
  })
}
