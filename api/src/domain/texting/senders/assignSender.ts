import { resumeSends } from 'src/domain/outbox'
import { encrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import type { ProviderError } from 'src/providers/failure'
import { createTwilioClient } from 'src/providers/twilio/client'
import { getMainTwilioAccount, type TwilioAccount } from 'src/providers/twilio/settings'

import { TWILIO_CONNECTION } from '../outbound/textQueue'

import { resumeSender } from './senderPauses'
import { findTwilioAccount, getBrokerageSender } from './senders'

interface SenderInput {
  phoneNumber?: string | null
  messagingServiceSid?: string | null
  accountSid?: string | null
  /** The token may be omitted for a subaccount that is already stored. */
  authToken?: string | null
}

async function verifySubaccount(choice: SenderInput): Promise<TwilioAccount | null> {
  const { accountSid, authToken } = choice
  if (!accountSid && authToken) throw invalid('accountSid', 'Enter the SID this token belongs to.')
  if (!accountSid || accountSid === getMainTwilioAccount()?.accountSid) return null
  const account = authToken ? { accountSid, authToken } : await findTwilioAccount(db, accountSid)
  if (account?.accountSid !== accountSid) {
    throw invalid('authToken', "Enter the subaccount's auth token.")
  }
  const client = await createTwilioClient(account)
  await client.list({ limit: 1 }).catch(({ kind, message }: ProviderError) => {
    throw kind === 'reconnect' ? invalid('authToken', message) : conflict(message)
  })
  return account
}

/** Inbound texts are routed by the number they came to, so no two senders may share one. */
async function requireUnusedSender(agentId: string, choice: SenderInput): Promise<void> {
  for (const field of ['phoneNumber', 'messagingServiceSid'] as const) {
    const value = choice[field]
    if (!value) continue
    const taken = await db.agentSender.count({ where: { [field]: value, NOT: { agentId } } })
    if (taken || value === getBrokerageSender()?.[field])
      throw invalid(field, 'This is already in use.')
  }
}

export async function assignSender(agentId: string, choice: SenderInput): Promise<void> {
  const { phoneNumber = null, messagingServiceSid = null } = choice
  if (!(await db.user.count({ where: { id: agentId } }))) throw notFound('agent')
  if (!phoneNumber && !messagingServiceSid) {
    throw invalid('phoneNumber', 'Enter a Twilio number or a Messaging Service.')
  }
  await requireUnusedSender(agentId, choice)
  const subaccount = await verifySubaccount(choice)
  const accountSid = subaccount?.accountSid ?? null
  const authToken = subaccount && encrypt(subaccount.authToken)
  const sender = { phoneNumber, messagingServiceSid, accountSid, authToken }

  await db.$transaction(async (tx) => {
    await tx.agentSender.upsert({
      where: { agentId },
      create: { agentId, ...sender },
      update: sender,
    })
    if (accountSid) {
      await tx.agentSender.updateMany({ where: { accountSid }, data: { authToken } })
      await resumeSender(tx, accountSid)
    }
    await resumeSends(tx, TWILIO_CONNECTION)
  })
}

/** Switches the agent's texts, including paused ones, back to the brokerage's sender. */
export async function unassignSender(agentId: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.agentSender.deleteMany({ where: { agentId } })
    await resumeSends(tx, TWILIO_CONNECTION)
  })
}
