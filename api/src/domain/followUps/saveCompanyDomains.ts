import { replanFollowUps } from 'src/domain/followUps/jobs'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

/** Replaces the list and replans all follow-ups, because the list decides who is a colleague. */
export async function saveCompanyDomains(domains: string[]): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.companyDomain.deleteMany()
    const data = domains.map((domain) => ({ domain }))
    await tx.companyDomain.createMany({ data, skipDuplicates: true })
    await enqueue(tx, replanFollowUps, { agentId: null })
  })
}
