import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { getCurrentActor } from 'src/http/graphql/context'
import { isAdmin, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { type Mailbox, mailboxSettings } from 'src/sandbox/mail/mailbox'
import { callSimulator } from 'src/sandbox/simulator/callSimulator'

const callMailSimulator = <Answer>(route: string, body?: object): Promise<Answer> =>
  callSimulator(mailboxSettings().SANDBOX_MAILBOX_URL, route, body)

export const sandboxMailbox: QueryResolvers['sandboxMailbox'] = async () => {
  const { behavior, mail: received } = await callMailSimulator<Mailbox>('state')
  const mail = received
    .map((email) => ({ ...email, receivedAt: new Date(email.receivedAt) }))
    .reverse()
  if (isAdmin(getCurrentActor())) return { behavior, mail }

  const sends = await db.send.findMany({
    where: { id: { in: mail.map(({ sendId }) => sendId) }, ownerId: getCurrentActor().id },
  })
  const own = new Set(sends.map(({ id }) => id))
  return {
    behavior,
    mail: mail.filter(({ sendId, to }) => own.has(sendId) || to.includes(getCurrentActor().email)),
  }
}

export const setMailServerBehavior: MutationResolvers['setMailServerBehavior'] = async (args) => {
  requireAdmin(getCurrentActor())
  await callMailSimulator('behavior', args)
  return true
}
