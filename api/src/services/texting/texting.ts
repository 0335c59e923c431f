import type { MutationResolvers, QueryResolvers, TextSenderRelationResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  assignSender,
  describeSenderPause,
  findSender,
  findSenderPause,
  getSegmentsPerSecond,
  listSenders,
  loadTextingPolicy,
  resumePausedSender,
  saveTextingPolicy,
  toPolicyInDollars,
  unassignSender,
} from 'src/domain/texting/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { isAdmin, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { line, optional, type Schema, validate } from 'src/lib/validation'
import {
  ACCOUNT_SID_PATTERN,
  getMainTwilioAccount,
  listMissingTwilioSettings,
  SERVICE_SID_PATTERN,
} from 'src/providers/twilio/settings'
import { buildTwilioWebhookUrl } from 'src/providers/twilio/webhooks'

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Use a time such as 20:00.')

function dollarsSchema(max: number): Schema<number> {
  const message = `Use an amount from 0 to ${max}.`
  return z.number().min(0, message).max(max, message)
}

const policyInput = z.object({
  quietFrom: timeOfDay,
  quietUntil: timeOfDay,
  segmentPrice: dollarsSchema(10),
  photoPrice: dollarsSchema(10),
  monthlyBudget: dollarsSchema(1_000_000).nullish(),
})

const sidSchema = (pattern: RegExp, prefix: string): Schema<string> =>
  z.string().trim().regex(pattern, `This is ${prefix} followed by 32 letters and digits.`)

const senderInput = z.object({
  phoneNumber: optional(phone()),
  messagingServiceSid: optional(sidSchema(SERVICE_SID_PATTERN, 'MG')),
  accountSid: optional(sidSchema(ACCOUNT_SID_PATTERN, 'AC')),
  authToken: optional(line(200)),
})

export const textingPolicy: QueryResolvers['textingPolicy'] = async () =>
  toPolicyInDollars(await loadTextingPolicy(db))

export const textSenders: QueryResolvers['textSenders'] = async () => {
  if (isAdmin(getCurrentActor())) return listSenders(db)
  const own = await findSender(db, getCurrentActor().id)
  return own ? [own] : []
}

export const twilioConnection: QueryResolvers['twilioConnection'] = () => {
  if (!isAdmin(getCurrentActor())) return null
  return {
    missingSettings: listMissingTwilioSettings(),
    accountSid: getMainTwilioAccount()?.accountSid,
    inboundUrl: buildTwilioWebhookUrl('twilioInbound'),
    callbackUrl: buildTwilioWebhookUrl('twilioCallback'),
    segmentsPerSecond: getSegmentsPerSecond(),
  }
}

export const updateTextingPolicy: MutationResolvers['updateTextingPolicy'] = async (args) => {
  requireAdmin(getCurrentActor())
  await saveTextingPolicy(db, validate(policyInput, args.input))
  return textingPolicy()
}

export const assignTextSender: MutationResolvers['assignTextSender'] = async (args) => {
  requireAdmin(getCurrentActor())
  await assignSender(args.agentId, validate(senderInput, args.input))
  return true
}

export const unassignTextSender: MutationResolvers['unassignTextSender'] = async ({ agentId }) => {
  requireAdmin(getCurrentActor())
  await unassignSender(agentId)
  return true
}

export const resumeTextSender: MutationResolvers['resumeTextSender'] = async ({ scope }) => {
  requireAdmin(getCurrentActor())
  await resumePausedSender(scope)
  return true
}

export const TextSender: Complete<TextSenderRelationResolvers> = {
  subaccountSid: (_args, { root: { account } }) =>
    account.accountSid === getMainTwilioAccount()?.accountSid ? null : account.accountSid,
  pause: async (_args, { root }) => {
    const pause = await findSenderPause(db, root)
    return pause && { scope: pause.scope, cause: describeSenderPause(pause) }
  },
}
