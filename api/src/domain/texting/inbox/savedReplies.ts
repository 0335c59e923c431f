import type { SavedReply } from '@prisma/client'

import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'

const MAX_SAVED_REPLIES = 100

export const listSavedReplies = (agentId: string): Promise<SavedReply[]> =>
  db.savedReply.findMany({ where: { agentId }, orderBy: { title: 'asc' } })

/** Replaces the agent's saved reply with the same title, or adds a new one. */
export async function upsertSavedReply(
  agentId: string,
  data: Pick<SavedReply, 'title' | 'body'>
): Promise<SavedReply> {
  const saved = await listSavedReplies(agentId)
  const existing = saved.find(({ title }) => title === data.title)
  if (existing) return db.savedReply.update({ where: { id: existing.id }, data })
  if (saved.length >= MAX_SAVED_REPLIES) {
    throw conflict(`You can keep ${MAX_SAVED_REPLIES} saved replies. Delete one first.`)
  }
  return db.savedReply.create({ data: { ...data, agentId } })
}

export async function deleteOwnSavedReply(agentId: string, id: string): Promise<void> {
  const { count } = await db.savedReply.deleteMany({ where: { id, agentId } })
  if (count === 0) throw notFound('saved reply')
}
