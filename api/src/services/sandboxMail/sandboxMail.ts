import { isAdmin, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { askSimulator } from 'src/sandbox/kit/control'
import { type Mailbox, mailboxSettings } from 'src/sandbox/mail/mailbox'
import { actor } from 'src/server/actor'

const ask = <Answer>(route: string, body?: object): Promise<Answer> =>
  askSimulator(mailboxSettings().SANDBOX_MAILBOX_URL, route, body)

export async function sandboxMailbox(): Promise<Mailbox> {
  const { behavior, mail } = await ask<Mailbox>('state')
  mail.reverse()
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

export async function setMailServerBehavior(args: Pick<Mailbox, 'behavior'>): Promise<boolean> {
  requireAdmin(actor())
  await ask('behavior', args)
  return true
}
