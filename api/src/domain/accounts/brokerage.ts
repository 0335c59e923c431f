import type { Tx } from 'src/lib/db'

/** Returns an empty string until an admin has entered the name. */
export async function brokerageName(tx: Tx): Promise<string> {
  const installation = await tx.installation.findUnique({ where: { id: 1 } })
  return installation?.brokerageName ?? ''
}
