import type { AgentSender } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import {
  getMainTwilioAccount,
  type TwilioAccount,
  twilioSettings,
} from 'src/providers/twilio/settings'

export interface Sender {
  account: TwilioAccount
  /** Names the agent who owns the sender. It is not set for the brokerage's sender. */
  agentId?: string
  /**
   * Keys the rate limit and pauses. It is the Messaging Service if there is one, or else the
   * number.
   */
  address: string
  phoneNumber?: string
  messagingServiceSid?: string
}

function buildSender(
  account: TwilioAccount | null,
  phoneNumber: string | undefined,
  messagingServiceSid: string | undefined
): Sender | null {
  const address = messagingServiceSid ?? phoneNumber
  return account && address ? { account, address, phoneNumber, messagingServiceSid } : null
}

export function getBrokerageSender(): Sender | null {
  const { TWILIO_PHONE_NUMBER, TWILIO_MESSAGING_SERVICE_SID } = twilioSettings()
  return buildSender(getMainTwilioAccount(), TWILIO_PHONE_NUMBER, TWILIO_MESSAGING_SERVICE_SID)
}

const toTwilioAccount = ({ accountSid, authToken }: AgentSender): TwilioAccount | null =>
  accountSid && authToken ? { accountSid, authToken: decrypt(authToken) } : getMainTwilioAccount()

function toSender(own: AgentSender): Sender | null {
  const { agentId, phoneNumber, messagingServiceSid } = own
  const sender = buildSender(
    toTwilioAccount(own),
    phoneNumber ?? undefined,
    messagingServiceSid ?? undefined
  )
  return sender && { ...sender, agentId }
}

/**
 * Returns the agent's own sender, or else the brokerage's. Returns null if Twilio is not connected.
 */
export async function findSender(tx: Tx, agentId: string | null): Promise<Sender | null> {
  const own = agentId && (await tx.agentSender.findUnique({ where: { agentId } }))
  return own ? toSender(own) : getBrokerageSender()
}

export async function listSenders(tx: Tx): Promise<Sender[]> {
  const own = await tx.agentSender.findMany()
  return [getBrokerageSender(), ...own.map(toSender)].flatMap((sender) => sender ?? [])
}

/** Returns the subaccount with this SID, or else the main account, which needs no query. */
export async function findTwilioAccount(
  tx: Tx,
  accountSid: string | null | undefined
): Promise<TwilioAccount | null> {
  const main = getMainTwilioAccount()
  if (!accountSid || accountSid === main?.accountSid) return main
  const own = await tx.agentSender.findFirst({ where: { accountSid } })
  return own ? toTwilioAccount(own) : main
}
