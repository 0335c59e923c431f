import type { SavedReply } from '@prisma/client'
import { z } from 'zod'

import { MAX_BODY_LENGTH } from 'src/domain/messaging/segments'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { line, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const MOST_SAVED_REPLIES = 100

const reply = z.object({
  title: line(60),
  body: paragraph(MAX_BODY_LENGTH).refine(Boolean, 'This is required.'),
})

export const savedReplies = (): Promise<SavedReply[]> =>
  db.savedReply.findMany({ where: { agentId: actor().id }, orderBy: { title: 'asc' } })

export async function saveReply(args: { title: string; body: string }): Promise<SavedReply> {
  const data = validate(reply, args)
  const saved = await savedReplies()
  const same = saved.find(({ title }) => title === data.title)
  if (same) return db.savedReply.update({ where: { id: same.id }, data })
  if (saved.length >= MOST_SAVED_REPLIES) {
    throw conflict(`You can keep ${MOST_SAVED_REPLIES} saved replies. Delete one first.`)
  }
  return db.savedReply.create({ data: { ...data, agentId: actor().id } })
}

export async function deleteSavedReply({ id }: { id: string }): Promise<boolean> {
  const { count } = await db.savedReply.deleteMany({ where: { id, agentId: actor().id } })
  if (count === 0) throw notFound('saved reply')
  return true
}
