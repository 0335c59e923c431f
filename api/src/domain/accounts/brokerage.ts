import type { Tx } from 'src/lib/db'

/** Empty until an admin has given it. */
export async function brokerageName(tx: Tx): Promise<string> {
  const installation = await tx.installation.findUnique({ where: { id: 1 } })
  return installation?.brokerageName ?? ''
}
