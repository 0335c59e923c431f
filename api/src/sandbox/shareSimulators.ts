// One process runs a database's simulators. The others find them through a Unix socket and stay
// connected to it, so each side learns at once when the other has gone, even by kill -9.
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import readline from 'node:readline'

import { sign } from 'src/lib/crypto'
import { pool } from 'src/lib/db'

interface SimulatorDetails {
  stateDir: string
  /** These settings point Porchlight at the simulators. */
  simulated: Record<string, string>
}

export interface SimulatorConnection extends SimulatorDetails {
  /** Resolves when the connection has ended, from either side. */
  ended: Promise<unknown>
  /** Disconnects. For the last client, it resolves once the simulators have stopped. */
  leave(): Promise<unknown>
}

/** Signs the name, so that other accounts on the machine cannot guess it. */
function socketPath(): string {
  const { port, pathname } = new URL(process.env.DATABASE_URL ?? '')
  const name = sign('simulators', (port || '5432') + pathname)
  return path.join(os.tmpdir(), `porchlight-${name}.sock`)
}

/** Runs `work` under a lock, so that only one of several starting processes starts simulators. */
export async function withSimulatorLock<Result>(work: () => Promise<Result>): Promise<Result> {
  const session = await pool.connect()
  try {
    await session.query(`select pg_advisory_lock(hashtext('porchlight simulators'))`)
    return await work()
  } finally {
    session.release(true) // Closing the connection frees the lock.
  }
}

/** Sends the simulators' addresses to each client that connects. Returns the function that stops it. */
export async function shareSimulators(
  details: SimulatorDetails,
  onLastClientLeft?: () => void
): Promise<() => void> {
  const clients = new Set<net.Socket>()
  const server = net.createServer({ allowHalfOpen: true }, (client) => {
    const removeClient = (): void => {
      if (!clients.has(client)) return
      if (clients.size === 1 && onLastClientLeft) return onLastClientLeft()
      clients.delete(client)
      client.destroy()
    }
    clients.add(client)
    client.on('end', removeClient).on('error', removeClient).resume()
    client.write(`${JSON.stringify(details)}\n`)
  })
  const address = socketPath()
  fs.rmSync(address, { force: true }) // A killed process leaves its socket file behind.
  await once(server.listen(address), 'listening')
  return () => {
    server.close()
    clients.forEach((client) => client.destroy())
  }
}

/** Returns null if no process is running the simulators. */
export function connectToSimulators(): Promise<SimulatorConnection | null> {
  const socket = net.connect(socketPath())
  const ended = new Promise<null>((resolve) => socket.on('close', () => resolve(null)))
  const leave = (): Promise<unknown> => (socket.end(), ended)
  const connected = new Promise<SimulatorConnection>((resolve) =>
    readline
      .createInterface(socket)
      .on('error', () => undefined) // The socket closes next.
      .once('line', (line) => resolve({ ...JSON.parse(line), ended, leave }))
  )
  return Promise.race([connected, ended])
}
