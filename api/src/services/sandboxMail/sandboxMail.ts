import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { isAdmin, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { askSimulator } from 'src/sandbox/kit/control'
import { type Mailbox, mailboxSettings } from 'src/sandbox/mail/mailbox'
import { actor } from 'src/server/actor'

const callMailSimulator = <Answer>(route: string, body?: object): Promise<Answer> =>
  askSimulator(mailboxSettings().SANDBOX_MAILBOX_URL, route, body)

export const sandboxMailbox: QueryResolvers['sandboxMailbox'] = async () => {
  const { behavior, mail: received } = await callMailSimulator<Mailbox>('state')
  const mail = received
    .map((email) => ({ ...email, receivedAt: new Date(email.receivedAt) }))
    .reverse()
  if (isAdmin(actor())) return { behavior, mail }

  const sends = await db.send.findMany({
    where: { id: { in: mail.map(({ sendId }) => sendId) }, ownerId: actor().id },
  })
  const own = new Set(sends.map(({ id }) => id))
  return {
    behavior,
    mail: mail.filter(({ sendId, to }) => own.has(sendId) || to.includes(actor().email)),
  }
}

export const setMailServerBehavior: MutationResolvers['setMailServerBehavior'] = async (args) => {
  requireAdmin(actor())
  await callMailSimulator('behavior', args)
  return true
}
