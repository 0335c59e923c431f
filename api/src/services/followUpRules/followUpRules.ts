import type { FollowUpRule as Row } from '@prisma/client'
import { z } from 'zod'

import { fullName } from 'src/domain/contacts/names'
import { type Company, isPublicMail, loadCompany } from 'src/domain/followUps/colleagues'
import { ask, connectedCrms, CRMS, textablePhone } from 'src/domain/followUps/crm'
import { replanFollowUps } from 'src/domain/followUps/jobs'
import { DEFAULT_RULE, deleteRule, rulesOf, saveRule } from 'src/domain/followUps/rules'
import { SAMPLE_VALUES } from 'src/domain/followUps/wording'
import { previewWording, type WordingPreview } from 'src/domain/templates/wording'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { email, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

export const followUpRules = (): Promise<Row[]> => rulesOf(db, actor().id)

export const suggestedFollowUpRule = (): Partial<Row> => ({
  ...DEFAULT_RULE,
  enabledAt: new Date(),
})

export const previewFollowUp = ({ wording }: { wording: string }): Promise<WordingPreview> =>
  previewWording(wording, SAMPLE_VALUES)

export const saveFollowUpRule = (args: { id?: string | null; input: object }): Promise<Row> =>
  saveRule(actor(), args.id ?? null, args.input)

export async function deleteFollowUpRule({ id }: { id: string }): Promise<boolean> {
  await deleteRule(actor(), id)
  return true
}

export const crms = (): { name: string; connected: boolean }[] =>
  CRMS.map((crm) => ({ name: crm.name, connected: crm.isConnected() }))

export function tryCrms(args: { email: string }): Promise<object[]> {
  const address = validate(email(), args.email, 'email')
  return Promise.all(
    connectedCrms().map(async (crm) => {
      const answer = await ask(crm, address)
      if (answer instanceof ProviderError)
        return { crm: crm.name, found: false, problem: answer.message }
      if (!answer) return { crm: crm.name, found: false }
      return { crm: crm.name, found: true, name: fullName(answer), phone: textablePhone(answer) }
    })
  )
}

export const companyDomains = (): Promise<Company> => loadCompany(db)

const domainList = z
  .array(
    z
      .string()
      .transform((typed) => typed.trim().toLowerCase().replace(/^@/, ''))
      .refine(
        (domain) => /^[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63}){1,5}$/.test(domain),
        (domain) => ({ message: `"${domain.slice(0, 60)}" is not a domain such as example.com.` })
      )
      .refine(
        (domain) => !isPublicMail(domain),
        (domain) => ({ message: `Anyone can have an address at ${domain}, clients included.` })
      )
  )
  .max(50, 'Use at most 50 domains.')

export async function setCompanyDomains(args: { domains: string[] }): Promise<Company> {
  const { domains } = validate(z.object({ domains: domainList }), args)
  await db.$transaction(async (tx) => {
    await tx.companyDomain.deleteMany()
    const data = domains.map((domain) => ({ domain }))
    await tx.companyDomain.createMany({ data, skipDuplicates: true })
    await enqueue(tx, replanFollowUps, { agentId: null })
  })
  return loadCompany(db)
}

export const FollowUpRule = {
  enabled: (_: unknown, { root }: Parent<Row>): boolean => root.enabledAt !== null,
}
