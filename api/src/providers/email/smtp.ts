import { Readable } from 'node:stream'

import type SMTPConnection from 'nodemailer/lib/smtp-connection'

import { isLoopback } from 'src/lib/loopback'
import { type FailureKind, ProviderError } from 'src/providers/failure'

import { emailSettings } from './settings'

interface Mail {
  id: string
  to: string
  subject: string
  text: string
}

export function toSmtpOptions(url: URL): SMTPConnection.Options {
  const secure = url.protocol === 'smtps:'
  const timeout = emailSettings().SMTP_TIMEOUT_MS
  return {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    // A password is never sent over a network unencrypted.
    requireTLS: Boolean(url.username) && !isLoopback(url.hostname),
    connectionTimeout: timeout,
    greetingTimeout: timeout,
    socketTimeout: timeout,
  }
}

function toProviderError(error: SMTPConnection.SMTPError, handedOver: boolean): ProviderError {
  const { code, command, response, responseCode } = error
  const failure = (kind: FailureKind, message: string): ProviderError =>
    new ProviderError(kind, message, { code: responseCode?.toString() ?? code })
  const answer = `It said: ${response?.slice(0, 200)}`

  if (!responseCode) {
    return handedOver
      ? failure('ambiguous', 'The mail server did not answer.')
      : failure('retry', 'The mail server could not be reached.')
  }
  if (responseCode < 500) return failure('retry', `The mail server is busy. ${answer}`)
  if (code === 'EAUTH' || responseCode === 530) {
    return failure('reconnect', 'The mail server refused the user name or password in SMTP_URL.')
  }
  if (command === 'RCPT TO' || command === 'DATA') {
    return failure('terminal', `The mail server refused this email. ${answer}`)
  }
  return failure('reconnect', `The mail server refused SMTP_URL or EMAIL_FROM. ${answer}`)
}

type Done = (error?: Error | null) => void

async function withConnection(
  use: (connection: SMTPConnection, done: Done) => void,
  isHandedOver: () => boolean
): Promise<void> {
  const { default: Connection } = await import('nodemailer/lib/smtp-connection')
  const url = new URL(emailSettings().SMTP_URL as string)
  const connection = new Connection(toSmtpOptions(url))
  const step = (start: (done: Done) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      connection.on('error', reject).on('end', () => reject(new Error('Connection closed')))
      start((error) => (error ? reject(error) : resolve()))
    })
  try {
    await step((done) => connection.connect(done))
    if (url.username) {
      const [user, pass] = [url.username, url.password].map(decodeURIComponent)
      await step((done) => connection.login({ user, pass }, done))
    }
    await step((done) => use(connection, done))
    connection.quit()
  } catch (error) {
    connection.close()
    throw toProviderError(error as SMTPConnection.SMTPError, isHandedOver())
  }
}

/**
 * Drives nodemailer's connection directly, because its transport reports a timeout before the
 * message was handed over exactly like one after, and only the first is safe to repeat.
 */
export async function sendMail({ id, to, subject, text }: Mail): Promise<void> {
  const { default: Composer } = await import('nodemailer/lib/mail-composer')
  const message = new Composer({
    from: emailSettings().EMAIL_FROM,
    to: { name: '', address: to },
    subject,
    text,
    headers: { 'Auto-Submitted': 'auto-generated' },
  }).compile()
  const envelope = message.getEnvelope()
  // Many mailboxes drop a second copy with the same ID, which makes "Send again" safer.
  message.setHeader('Message-ID', `<${id}@${String(envelope.from).split('@').pop()}>`)
  const content = await message.build()

  let handedOver = false
  function* handOver(): Generator<Buffer> {
    handedOver = true
    yield content
  }

  await withConnection(
    (connection, done) => connection.send(envelope, Readable.from(handOver()), done),
    () => handedOver
  )
}

/** Connects and logs in without sending anything. */
export const checkMailServer = (): Promise<void> =>
  withConnection(
    (_connection, done) => done(),
    () => false
  )
