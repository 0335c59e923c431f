import { db, type Tx } from 'src/lib/db'

/** Returns an empty string until an admin has entered the name. */
export async function loadBrokerageName(tx: Tx): Promise<string> {
  const installation = await tx.installation.findUnique({ where: { id: 1 } })
  return installation?.brokerageName ?? ''
}

export async function setBrokerageName(name: string): Promise<void> {
  await db.installation.updateMany({ data: { brokerageName: name } })
}
