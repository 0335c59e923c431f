import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

export async function deleteInvitation(id: string): Promise<void> {
  const { count } = await db.invitation.deleteMany({ where: { id } })
  if (count === 0) throw notFound('invitation')
}
