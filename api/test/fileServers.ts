import crypto from 'node:crypto'
import fs from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import net, { type AddressInfo } from 'node:net'
import os from 'node:os'
import path from 'node:path'

import { FtpSrv } from 'ftp-srv'
import { Server, utils } from 'ssh2'

export const LOGIN = { username: 'agent', password: 'open sesame' }

const HOST = '127.0.0.1'
const getPort = (server) => (server.address() as AddressInfo).port
const listen = (server) => new Promise((resolve) => server.listen(0, HOST, resolve))

function encodeDer(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts)
  const { length } = body
  const size =
    length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255]
  return Buffer.concat([Buffer.of(tag, ...size), body])
}

/** Builds a self-signed certificate for "localhost", since Node cannot write certificates. */
export function createSelfSignedCertificate() {
  const { publicKey, privateKey } = crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const sequence = (...parts) => encodeDer(0x30, ...parts)
  const oid = (hex) => encodeDer(0x06, Buffer.from(hex, 'hex'))
  const ecdsaWithSha256 = sequence(oid('2a8648ce3d040302'))
  const name = sequence(
    encodeDer(0x31, sequence(oid('550403'), encodeDer(0x0c, Buffer.from('localhost'))))
  )
  const validity = sequence(
    encodeDer(0x17, Buffer.from('200101000000Z')),
    encodeDer(0x18, Buffer.from('21000101000000Z'))
  )
  const key = publicKey.export({ type: 'spki', format: 'der' })
  const content = sequence(
    encodeDer(0x02, Buffer.of(1)),
    ecdsaWithSha256,
    name,
    validity,
    name,
    key
  )
  const signature = encodeDer(0x03, Buffer.of(0), crypto.sign('sha256', content, privateKey))
  return {
    cert: new crypto.X509Certificate(sequence(content, ecdsaWithSha256, signature)).toString(),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
  }
}

/** Returns functions that start real servers on loopback. Each closes when its test ends. */
export function useFileServers() {
  const closers = []
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())))

  async function web(handle: http.RequestListener, tls?) {
    const server = tls ? https.createServer(tls, handle) : http.createServer(handle)
    await listen(server)
    closers.push(() => (server.closeAllConnections(), server.close()))
    return tls ? `https://localhost:${getPort(server)}` : `http://${HOST}:${getPort(server)}`
  }

  async function ftp(files: Record<string, string>, tls?) {
    const root = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-ftp-'))
    for (const [name, content] of Object.entries(files))
      fs.writeFileSync(path.join(root, name), content)
    const probe = net.createServer()
    await listen(probe)
    const port = getPort(probe)
    await new Promise((resolve) => probe.close(resolve))

    const log = new Proxy({}, { get: () => () => log })
    const server = new FtpSrv({
      url: `ftp://${HOST}:${port}`,
      pasv_url: HOST,
      pasv_min: 40_000,
      tls,
      log,
    })
    server.on('login', ({ username, password }, accept, refuse) =>
      username === LOGIN.username && password === LOGIN.password
        ? accept({ root })
        : refuse(new Error('No'))
    )
    await server.listen()
    closers.push(() => server.close().then(() => fs.rmSync(root, { recursive: true })))
    return port
  }

  async function sftp(files: Record<string, string>, clientKey?: string) {
    const attempts = []
    const hostKeys = [utils.generateKeyPairSync('ecdsa', { bits: 256 }).private]
    const server = new Server({ hostKeys }, (client) => {
      client.on('error', () => undefined)
      client.on('authentication', (context) => {
        attempts.push(context.method)
        const isKey =
          context.method === 'publickey' && clientKey?.includes(context.key.data.toString('base64'))
        if (isKey || context.password === LOGIN.password) context.accept()
        else context.reject()
      })
      client.on('session', (accept) => accept().on('sftp', (open) => serveFiles(open(), files)))
    })
    await listen(server)
    closers.push(() => server.close())
    return { port: getPort(server), attempts }
  }

  return { web, ftp, sftp }
}

function serveFiles(channel, files: Record<string, string>) {
  const { OK, EOF, NO_SUCH_FILE } = utils.sftp.STATUS_CODE
  channel.on('STAT', (id, name) =>
    name in files
      ? channel.attrs(id, { mode: 0o100644, size: Buffer.byteLength(files[name]) })
      : channel.status(id, NO_SUCH_FILE)
  )
  channel.on('OPEN', (id, name) => channel.handle(id, Buffer.from(name)))
  channel.on('READ', (id, handle, offset, length) => {
    const piece = Buffer.from(files[handle.toString()]).subarray(offset, offset + length)
    return piece.length ? channel.data(id, piece) : channel.status(id, EOF)
  })
  channel.on('CLOSE', (id) => channel.status(id, OK))
}
