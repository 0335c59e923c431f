import { putShowingEvent } from 'src/domain/showings/changes/putShowingEvent'
import { toShowingSubject } from 'src/domain/showings/links'
import { lockShowing, showingChangedJob, updateShowing } from 'src/domain/showings/showing'
import { cancelTexts, rescheduleText } from 'src/domain/texting/outbound/textQueue'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

export const skipShowingAhead = (showingId: string, to: 'reminder' | 'end'): Promise<void> =>
  db.$transaction((tx) => (to === 'reminder' ? sendReminderNow : moveShowingToPast)(tx, showingId))

async function sendReminderNow(tx: Tx, showingId: string): Promise<void> {
  const reminder = await tx.message.findFirst({
    where: { subject: toShowingSubject(showingId), purpose: 'reminder', status: 'pending' },
    orderBy: { at: 'asc' },
  })
  if (!reminder) throw conflict('This showing has no reminder left to send.')
  await tx.message.update({ where: { id: reminder.id }, data: { atOnce: true } })
  await rescheduleText(tx, reminder.id, new Date())
}

async function moveShowingToPast(tx: Tx, id: string): Promise<void> {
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
  await cancelTexts(
    tx,
    { subject: toShowingSubject(id), purposes: ['reminder'] },
    'The showing is over.'
  )
  await putShowingEvent(tx, showing)
  await enqueue(tx, showingChangedJob, { showingId: id })
}
