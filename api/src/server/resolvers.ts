import { db } from 'src/lib/db'

/** The second argument of a field's resolver. */
export interface Parent<Row> {
  root: Row
}

/** Prisma gathers the look-ups for a whole list into one query. */
export async function agentName(
  _: unknown,
  { root }: Parent<{ agentId: string }>
): Promise<string> {
  const agent = await db.user.findUnique({ where: { id: root.agentId }, select: { name: true } })
  return agent?.name ?? ''
}
