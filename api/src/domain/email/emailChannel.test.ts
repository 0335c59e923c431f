import { createAdmin, createAgent, openAttention, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'
import { useSimulator } from 'test/simulators'

import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'
import { toSmtpOptions } from 'src/providers/email/smtp'
import { mailSimulator } from 'src/sandbox/mail/simulator'

import { queueEmail } from './queueEmail'
import { emailWorker } from './worker'

useDatabase()
const server = useSimulator(mailSimulator)
const worker = testWorker(emailWorker)

const queue = (email = {}) =>
  queueEmail(db, {
    key: 'welcome',
    ownerId: null,
    to: 'avery@example.com',
    subject: 'Your showing',
    text: 'See you at 2.',
    ...email,
  })
const state = async () => (await db.send.findFirst()).state

it('sends once per key, as plain text, and stores the content encrypted', async () => {
  const email = { subject: 'Olá\r\nBcc: other@example.com', text: 'Señora 🏠\n.\nMore' }
  await queue(email)
  await queue(email)
  await worker.runDue()

  expect(server().state.mail).toMatchObject([
    { to: ['avery@example.com'], subject: 'Olá Bcc: other@example.com', text: email.text },
  ])
  expect(JSON.stringify(await db.email.findMany())).not.toMatch(/Olá|Señora/)
})

it.each(['busy', 'hangs_up'] as const)('tries again when the server is %s', async (behavior) => {
  server().state.behavior = behavior
  await queue()
  await worker.runDue()
  expect(await state()).toBe('pending')

  server().state.behavior = 'working'
  await worker.runFor(MINUTE)
  expect(server().state.mail).toHaveLength(1)
  expect(await openAttention()).toEqual([])
})

it('fails with the reason when the server rejects the address', async () => {
  server().state.behavior = 'unknown_address'
  await queue()
  await worker.runFor(MINUTE)

  expect(await openAttention()).toMatchObject([
    {
      title: 'Email to avery@example.com failed',
      cause: expect.stringContaining('No such mailbox'),
    },
  ])
})

it('pauses emails under one attention item while the password is wrong, then sends them all', async () => {
  server().state.behavior = 'wrong_password'
  await queue({ key: 'a' })
  await queue({ key: 'b' })
  await worker.runDue()
  expect(await openAttention()).toMatchObject([{ title: 'Emails are paused' }])

  server().state.behavior = 'working'
  await queue({ key: 'c' })
  await worker.runDue()
  expect(server().state.mail).toHaveLength(3)
  expect(await openAttention()).toEqual([])
})

it('never resends an email that the server may have accepted', async () => {
  server().state.behavior = 'accepts_silently'
  await queue()
  await worker.runFor(10 * MINUTE)

  expect(server().state.mail).toHaveLength(1)
  expect(await state()).toBe('unknown')
  expect(await openAttention()).toHaveLength(1)
})

it('notifies the admins once when email is not connected', async () => {
  process.env.SMTP_URL = ''
  await queue({ key: 'a' })
  await queue({ key: 'b' })
  await worker.runDue()

  expect(await state()).toBe('dropped')
  expect(await openAttention()).toMatchObject([{ cause: expect.stringContaining('SMTP_URL') }])
})

it('requires TLS before sending a password to another machine', () => {
  const options = (url) => toSmtpOptions(new URL(url))
  expect(options('smtp://u:p@mail.example.com')).toMatchObject({ requireTLS: true, port: 587 })
  expect(options('smtps://u:p@mail.example.com')).toMatchObject({ secure: true, port: 465 })
})

it('shows an agent only their own mail in the sandbox', async () => {
  const [agent, admin] = [await createAgent(), await createAdmin()]
  await queue({ key: 'a', ownerId: agent.id, subject: 'To a client' })
  await queue({ key: 'b', to: agent.email, subject: 'To the agent' })
  await queue({ key: 'c', to: admin.email, subject: 'Reset your password' })
  await worker.runDue()

  const subjects = async (as) =>
    (await graphql(as, '{ sandboxMailbox { mail { subject } } }')).sandboxMailbox.mail
      .map(({ subject }) => subject)
      .sort()
  expect(await subjects(agent)).toEqual(['To a client', 'To the agent'])
  expect(await subjects(admin)).toHaveLength(3)
})
