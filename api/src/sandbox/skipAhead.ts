import { cancelTexts, rescheduleText } from 'src/domain/messaging/queue'
import { putShowingEvent } from 'src/domain/scheduling/calendarEvent'
import { subjectOf } from 'src/domain/scheduling/links'
import { lockShowing, showingChanged, updateShowing } from 'src/domain/scheduling/showing'
import type { Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

export async function remindNow(tx: Tx, showingId: string): Promise<void> {
  const reminder = await tx.message.findFirst({
    where: { subject: subjectOf(showingId), purpose: 'reminder', status: 'pending' },
    orderBy: { at: 'asc' },
  })
  if (!reminder) throw conflict('This showing has no reminder left to send.')
  await tx.message.update({ where: { id: reminder.id }, data: { atOnce: true } })
  await rescheduleText(tx, reminder.id, new Date())
}

export async function finishShowing(tx: Tx, id: string): Promise<void> {
  const { status, agentId, propertyId, startsAt, endsAt } = await lockShowing(tx, id)
  if (status !== 'confirmed') throw conflict('Only a confirmed showing can take place.')
  const length = +endsAt - +startsAt
  const earlier = await tx.showing.findMany({
    where: { OR: [{ agentId }, { propertyId }], id: { not: id }, startsAt: { lt: new Date() } },
    orderBy: { startsAt: 'desc' },
  })
  const end = earlier.reduce(
    (latest, other) =>
      +other.endsAt > latest - length ? Math.min(latest, +other.startsAt) : latest,
    Date.now()
  )
  const slot = { startsAt: new Date(end - length), endsAt: new Date(end) }
  const showing = await updateShowing(
    tx,
    id,
    { ...slot, revision: { increment: 1 } },
    'Skipped ahead in the sandbox'
  )
  await cancelTexts(tx, { subject: subjectOf(id), purposes: ['reminder'] }, 'The showing is over.')
  await putShowingEvent(tx, showing)
  await enqueue(tx, showingChanged, { showingId: id })
}
