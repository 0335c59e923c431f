import type {
  FollowUpRuleRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { fullName } from 'src/domain/contacts/names'
import { isPublicMail, loadCompany } from 'src/domain/followUps/colleagues'
import { ask, connectedCrms, CRMS, textablePhone } from 'src/domain/followUps/crm'
import { DEFAULT_RULE, deleteRule, rulesOf, saveRule } from 'src/domain/followUps/rules'
import { saveCompanyDomains } from 'src/domain/followUps/saveCompanyDomains'
import { SAMPLE_VALUES } from 'src/domain/followUps/wording'
import { previewWording } from 'src/domain/templates/wording'
import { db } from 'src/lib/db'
import { email, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

export const followUpRules: QueryResolvers['followUpRules'] = () => rulesOf(db, actor().id)

export const suggestedFollowUpRule: QueryResolvers['suggestedFollowUpRule'] = () => ({
  ...DEFAULT_RULE,
  enabledAt: new Date(),
})

export const previewFollowUp: QueryResolvers['previewFollowUp'] = ({ wording }) =>
  previewWording(wording, SAMPLE_VALUES)

export const saveFollowUpRule: MutationResolvers['saveFollowUpRule'] = (args) =>
  saveRule(actor(), args.id ?? null, args.input)

export const deleteFollowUpRule: MutationResolvers['deleteFollowUpRule'] = async ({ id }) => {
  await deleteRule(actor(), id)
  return true
}

export const crms: QueryResolvers['crms'] = () =>
  CRMS.map((crm) => ({ name: crm.name, connected: crm.isConnected() }))

export const tryCrms: MutationResolvers['tryCrms'] = (args) => {
  const address = validate(email(), args.email, 'email')
  return Promise.all(
    connectedCrms().map(async (crm) => {
      const result = await ask(crm, address)
      if (result instanceof ProviderError)
        return { crm: crm.name, found: false, problem: result.message }
      if (!result) return { crm: crm.name, found: false }
      return { crm: crm.name, found: true, name: fullName(result), phone: textablePhone(result) }
    })
  )
}

export const companyDomains: QueryResolvers['companyDomains'] = () => loadCompany(db)

const storedSteps = z.array(z.object({ afterDays: z.number(), wording: z.string() }))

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

export const setCompanyDomains: MutationResolvers['setCompanyDomains'] = async (args) => {
  const { domains } = validate(z.object({ domains: domainList }), args)
  await saveCompanyDomains(domains)
  return loadCompany(db)
}

export const FollowUpRule: Complete<FollowUpRuleRelationResolvers> = {
  enabled: (_args, { root }) => root.enabledAt !== null,
  laterSteps: (_args, { root }) => storedSteps.parse(root.laterSteps),
}
