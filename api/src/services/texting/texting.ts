import { z } from 'zod'

import { segmentsPerSecond } from 'src/domain/messaging/pace'
import {
  policyInDollars,
  type PolicyInDollars,
  savePolicy,
  textingPolicy as storedPolicy,
} from 'src/domain/messaging/policy'
import {
  assignSender,
  type SenderChoice,
  unassignSender,
} from 'src/domain/messaging/senders/assign'
import { describePause, liftPause, pauseOn } from 'src/domain/messaging/senders/pauses'
import { allSenders, type Sender, senderFor } from 'src/domain/messaging/senders/senders'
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
import type { Parent } from 'src/server/resolvers'

interface TwilioConnection {
  missingSettings: string[]
  accountSid?: string
  inboundUrl: string
  callbackUrl: string
  segmentsPerSecond: number
}

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Use a time such as 20:00.')

function dollars(max: number): Schema<number> {
  const message = `Use an amount from 0 to ${max}.`
  return z.number().min(0, message).max(max, message)
}

const policy = z.object({
  quietFrom: timeOfDay,
  quietUntil: timeOfDay,
  segmentPrice: dollars(10),
  photoPrice: dollars(10),
  monthlyBudget: dollars(1_000_000).nullish(),
})

const sid = (pattern: RegExp, prefix: string): Schema<string> =>
  z.string().trim().regex(pattern, `This is ${prefix} followed by 32 letters and digits.`)

const senderChoice = z.object({
  phoneNumber: optional(phone()),
  messagingServiceSid: optional(sid(SERVICE_SID, 'MG')),
  accountSid: optional(sid(ACCOUNT_SID, 'AC')),
  authToken: optional(line(200)),
})

export const textingPolicy = async (): Promise<PolicyInDollars> =>
  policyInDollars(await storedPolicy(db))

export async function textSenders(): Promise<Sender[]> {
  if (isAdmin(actor())) return allSenders(db)
  const own = await senderFor(db, actor().id)
  return own ? [own] : []
}

export function twilioConnection(): TwilioConnection | null {
  if (!isAdmin(actor())) return null
  return {
    missingSettings: missingSettings(),
    accountSid: mainAccount()?.accountSid,
    inboundUrl: webhookUrl('twilioInbound'),
    callbackUrl: webhookUrl('twilioCallback'),
    segmentsPerSecond: segmentsPerSecond(),
  }
}

export async function updateTextingPolicy(args: {
  input: PolicyInDollars
}): Promise<PolicyInDollars> {
  requireAdmin(actor())
  await savePolicy(db, validate(policy, args.input))
  return textingPolicy()
}

export async function assignTextSender(args: {
  agentId: string
  input: SenderChoice
}): Promise<boolean> {
  requireAdmin(actor())
  await assignSender(args.agentId, validate(senderChoice, args.input))
  return true
}

export async function unassignTextSender({ agentId }: { agentId: string }): Promise<boolean> {
  requireAdmin(actor())
  await unassignSender(agentId)
  return true
}

export async function resumeTextSender({ scope }: { scope: string }): Promise<boolean> {
  requireAdmin(actor())
  await db.$transaction((tx) => liftPause(tx, scope))
  return true
}

export const TextSender = {
  subaccountSid: (_: unknown, { root: { account } }: Parent<Sender>): string | null =>
    account.accountSid === mainAccount()?.accountSid ? null : account.accountSid,
  async pause(
    _: unknown,
    { root }: Parent<Sender>
  ): Promise<{ scope: string; cause: string } | null> {
    const pause = await pauseOn(db, root)
    return pause && { scope: pause.scope, cause: describePause(pause) }
  },
}
