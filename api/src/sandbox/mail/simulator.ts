import { randomUUID } from 'node:crypto'
import type { AddressInfo } from 'node:net'

import type { SMTPServerOptions } from 'smtp-server'

import {
  defineSimulator,
  type HttpSimulator,
  type SimulatorDefinition,
} from '../simulator/defineSimulator'

import { type Mailbox, mailBehavior } from './mailbox'

const USER = 'sandbox'
const PASSWORD = 'not@secret'
const MAX_STORED_EMAILS = 500

/** This HTTP simulator keeps the state and serves it to the Sandbox page. */
const mailbox = defineSimulator<Mailbox>({
  name: 'mail',
  initialState: () => ({ behavior: 'working', mail: [] }),
  settings: ({ url }) => ({ SANDBOX_MAILBOX_URL: url }),
  errorBody: (status) => ({ status }),
  routes(app, context) {
    app.post<{ Body: { behavior: unknown } }>('/_sandbox/behavior', async ({ body }) => {
      context.state.behavior = mailBehavior.parse(body.behavior)
      return {}
    })
  },
})

const smtpError = (responseCode: number, message: string): Error =>
  Object.assign(new Error(message), { responseCode })

const buildSmtpOptions = (box: HttpSimulator<Mailbox>, hangUp: () => void): SMTPServerOptions => ({
  disabledCommands: ['STARTTLS'],
  allowInsecureAuth: true,
  disableReverseLookup: true,
  closeTimeout: 1,

  onAuth({ username, password }, _session, done) {
    const known = username === USER && password === PASSWORD
    if (known && box.state.behavior !== 'wrong_password') return done(null, { user: USER })
    done(smtpError(535, '5.7.8 Authentication credentials invalid'))
  },

  onRcptTo(_address, _session, done) {
    const { behavior } = box.state
    if (behavior === 'hangs_up') return hangUp()
    if (behavior === 'busy') return done(smtpError(451, '4.3.0 Try again later'))
    done(behavior === 'unknown_address' ? smtpError(550, '5.1.1 No such mailbox') : undefined)
  },

  async onData(stream, { envelope }, done) {
    const { simpleParser } = await import('mailparser')
    const { from, messageId = '', subject = '', text = '' } = await simpleParser(stream)
    const received = {
      id: randomUUID(),
      sendId: messageId.slice(1).split('@')[0],
      from: from?.text ?? '',
      to: envelope.rcptTo.map(({ address }) => address),
      subject,
      text: text.trimEnd(),
      receivedAt: new Date().toISOString(),
    }
    box.state.mail = [...box.state.mail, received].slice(-MAX_STORED_EMAILS)
    // No HTTP request causes this change, so an empty delayed task makes the simulator save its
    // state.
    box.runLater(0, () => undefined)
    if (box.state.behavior === 'accepts_silently') hangUp()
    else done()
  },
})

/** Runs a real SMTP server on loopback. Set `state.behavior` to make it fail. */
export const mailSimulator: SimulatorDefinition<HttpSimulator<Mailbox>> = {
  name: mailbox.name,
  async start(stateFile) {
    const { SMTPServer } = await import('smtp-server')
    const box = await mailbox.start(stateFile)
    const hangUp = (): void => server.connections.forEach((connection) => connection.close())
    const server = new SMTPServer(buildSmtpOptions(box, hangUp))
    // The server keeps running when a client drops its connection.
    server.on('error', () => undefined)
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))

    const { port } = server.server.address() as AddressInfo
    const closeMailbox = box.close
    return Object.assign(box, {
      settings: {
        ...box.settings,
        SMTP_URL: `smtp://${USER}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
        EMAIL_FROM: 'Porchlight <porchlight@example.com>',
      },
      async close() {
        await new Promise<void>((resolve) => server.close(resolve))
        await closeMailbox()
      },
    })
  },
}
