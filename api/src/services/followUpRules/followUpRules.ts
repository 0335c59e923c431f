import type {
  FollowUpRuleRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { formatFullName } from 'src/domain/contacts/api'
import {
  CRMS,
  DEFAULT_FOLLOW_UP_RULE,
  deleteOwnFollowUpRule,
  findInCrm,
  findTextablePhone,
  FOLLOW_UP_SAMPLE_VALUES,
  isFreeEmailDomain,
  listConnectedCrms,
  listFollowUpRules,
  loadCompany,
  saveCompanyDomains,
  saveOwnFollowUpRule,
} from 'src/domain/followUps/api'
import { previewTemplate } from 'src/domain/templates/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { email, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'

export const followUpRules: QueryResolvers['followUpRules'] = () =>
  listFollowUpRules(db, getCurrentActor().id)

export const suggestedFollowUpRule: QueryResolvers['suggestedFollowUpRule'] = () => ({
  ...DEFAULT_FOLLOW_UP_RULE,
  enabledAt: new Date(),
})

export const previewFollowUp: QueryResolvers['previewFollowUp'] = ({ wording }) =>
  previewTemplate(wording, FOLLOW_UP_SAMPLE_VALUES)

export const saveFollowUpRule: MutationResolvers['saveFollowUpRule'] = (args) =>
  saveOwnFollowUpRule(getCurrentActor(), args.id ?? null, args.input)

export const deleteFollowUpRule: MutationResolvers['deleteFollowUpRule'] = async ({ id }) => {
  await deleteOwnFollowUpRule(getCurrentActor(), id)
  return true
}

export const crms: QueryResolvers['crms'] = () =>
  CRMS.map((crm) => ({ name: crm.name, connected: crm.isConnected() }))

export const tryCrms: MutationResolvers['tryCrms'] = (args) => {
  const address = validate(email(), args.email, 'email')
  return Promise.all(
    listConnectedCrms().map(async (crm) => {
      const result = await findInCrm(crm, address)
      if (result instanceof ProviderError)
        return { crm: crm.name, found: false, problem: result.message }
      if (!result) return { crm: crm.name, found: false }
      return {
        crm: crm.name,
        found: true,
        name: formatFullName(result),
        phone: findTextablePhone(result),
      }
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
        (domain) => !isFreeEmailDomain(domain),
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
