import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { formatFullName } from 'src/domain/contacts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { MAX_SMS_LENGTH } from 'src/lib/smsSegments'
import { paragraph, validate } from 'src/lib/validation'
import { drawHouse } from 'src/sandbox/drawHouse'
import { callTwilioSimulator } from 'src/sandbox/twilio/callTwilioSimulator'
import type { PhoneSummary, TextOnPhone } from 'src/sandbox/twilio/controlRoutes'
import type { SimulatedAccount, SimulatedMedia } from 'src/sandbox/twilio/state'

const textInput = z.object({ from: phone(), body: paragraph(MAX_SMS_LENGTH) })

function callTwilioSimulatorAsAdmin<Answer>(route: string): Promise<Answer> {
  requireAdmin(getCurrentActor())
  return callTwilioSimulator<Answer>(route)
}

export const sandboxPhones: QueryResolvers['sandboxPhones'] = async () => {
  const phones = await callTwilioSimulatorAsAdmin<PhoneSummary[]>('phones')
  const where = { phone: { in: phones.map((summary) => summary.phone) } }
  const contacts = await db.contact.findMany({ where })
  const names = new Map([
    ...contacts
      .filter(formatFullName)
      .map((contact) => [contact.phone, formatFullName(contact)] as const),
    ...(await db.user.findMany({ where })).map(
      (user) => [user.phone, `${user.name} (agent)`] as const
    ),
  ])
  return phones.map((summary) => ({
    ...summary,
    name: names.get(summary.phone),
    lastAt: new Date(summary.lastAt),
  }))
}

export const sandboxTexts: QueryResolvers['sandboxTexts'] = async (args) => {
  const number = encodeURIComponent(validate(phone(), args.phone, 'phone'))
  const texts = await callTwilioSimulatorAsAdmin<TextOnPhone[]>(`phones/${number}`)
  return texts.map((text) => ({ ...text, at: new Date(text.at) }))
}

export const sandboxPhoto: QueryResolvers['sandboxPhoto'] = async ({ sid }) => {
  const { media } = await callTwilioSimulatorAsAdmin<{ media?: SimulatedMedia }>(
    `media/${encodeURIComponent(sid)}`
  )
  return media ? `data:${media.contentType};base64,${media.base64}` : null
}

export const sandboxTwilioAccounts: QueryResolvers['sandboxTwilioAccounts'] = () =>
  callTwilioSimulatorAsAdmin<SimulatedAccount[]>('accounts')

export const sendSandboxText: MutationResolvers['sendSandboxText'] = async (args) => {
  requireAdmin(getCurrentActor())
  const { from, body } = validate(textInput, args)
  if (!body && !args.withPhoto) throw invalid('body', 'Write something to send.')
  const photos = args.withPhoto ? [await drawHouse(Date.now() % 1000)] : []
  const media = photos.map((photo) => ({
    contentType: 'image/jpeg',
    base64: photo.toString('base64'),
  }))
  await callTwilioSimulator('texts', { from, body, media })
  return from
}
