import { db } from 'src/lib/db'

export async function setBrokerageName(name: string): Promise<void> {
  await db.installation.updateMany({ data: { brokerageName: name } })
}
