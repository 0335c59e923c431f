import type { MutationResolvers, QueryResolvers, TextSenderRelationResolvers } from 'types/graphql'
import { z } from 'zod'

import { segmentsPerSecond } from 'src/domain/messaging/pace'
import {
  policyInDollars,
  savePolicy,
  textingPolicy as loadTextingPolicy,
} from 'src/domain/messaging/policy'
import { assignSender, unassignSender } from 'src/domain/messaging/senders/assign'
import { describePause, pauseOn } from 'src/domain/messaging/senders/pauses'
import { allSenders, senderFor } from 'src/domain/messaging/senders/senders'
import { resumePausedSender } from 'src/domain/texting/senders/resumePausedSender'
import { isAdmin, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { line, optional, type Schema, validate } from 'src/lib/validation'
import {
  ACCOUNT_SID,
  mainAccount,
  missingSettings,
  SERVICE_SID,
} from 'src/providers/twilio/settings'
import { webhookUrl } from 'src/providers/twilio/webhooks'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Use a time such as 20:00.')

function dollars(max: number): Schema<number> {
  const message = `Use an amount from 0 to ${max}.`
  return z.number().min(0, message).max(max, message)
}

const policyInput = z.object({
  quietFrom: timeOfDay,
  quietUntil: timeOfDay,
  segmentPrice: dollars(10),
  photoPrice: dollars(10),
  monthlyBudget: dollars(1_000_000).nullish(),
})

const sid = (pattern: RegExp, prefix: string): Schema<string> =>
  z.string().trim().regex(pattern, `This is ${prefix} followed by 32 letters and digits.`)

const senderInput = z.object({
  phoneNumber: optional(phone()),
  messagingServiceSid: optional(sid(SERVICE_SID, 'MG')),
  accountSid: optional(sid(ACCOUNT_SID, 'AC')),
  authToken: optional(line(200)),
})

export const textingPolicy: QueryResolvers['textingPolicy'] = async () =>
  policyInDollars(await loadTextingPolicy(db))

export const textSenders: QueryResolvers['textSenders'] = async () => {
  if (isAdmin(actor())) return allSenders(db)
  const own = await senderFor(db, actor().id)
  return own ? [own] : []
}

export const twilioConnection: QueryResolvers['twilioConnection'] = () => {
  if (!isAdmin(actor())) return null
  return {
    missingSettings: missingSettings(),
    accountSid: mainAccount()?.accountSid,
    inboundUrl: webhookUrl('twilioInbound'),
    callbackUrl: webhookUrl('twilioCallback'),
    segmentsPerSecond: segmentsPerSecond(),
  }
}

export const updateTextingPolicy: MutationResolvers['updateTextingPolicy'] = async (args) => {
  requireAdmin(actor())
  await savePolicy(db, validate(policyInput, args.input))
  return textingPolicy()
}

export const assignTextSender: MutationResolvers['assignTextSender'] = async (args) => {
  requireAdmin(actor())
  await assignSender(args.agentId, validate(senderInput, args.input))
  return true
}

export const unassignTextSender: MutationResolvers['unassignTextSender'] = async ({ agentId }) => {
  requireAdmin(actor())
  await unassignSender(agentId)
  return true
}

export const resumeTextSender: MutationResolvers['resumeTextSender'] = async ({ scope }) => {
  requireAdmin(actor())
  await resumePausedSender(scope)
  return true
}

export const TextSender: Complete<TextSenderRelationResolvers> = {
  subaccountSid: (_args, { root: { account } }) =>
    account.accountSid === mainAccount()?.accountSid ? null : account.accountSid,
  pause: async (_args, { root }) => {
    const pause = await pauseOn(db, root)
    return pause && { scope: pause.scope, cause: describePause(pause) }
  },
}
