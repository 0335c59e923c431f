import { randomInt } from 'node:crypto'
import net from 'node:net'

/**
 * Listens for a moment.
 * @param {number} port
 * @param {string} [host]
 * @returns {Promise<number | null>} The port, or null when it is in use.
 */
export const tryPort = (port, host = '127.0.0.1') =>
  new Promise((resolve, reject) => {
    const server = net.createServer()
    server.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
      if (error.code === 'EADDRINUSE') return resolve(null)
      reject(new Error(`Cannot listen on ${host}:${port} (${error.code}). Check HOST and PORT.`))
    })
    server.listen(port, host, () => server.close(() => resolve(port)))
  })

/** @type {Set<number>} */
const handedOut = new Set()

/**
 * Below the ports that the system gives to any program that asks, so it stays free until it is used.
 * @returns {Promise<number>}
 */
export async function freePort() {
  for (;;) {
    const port = randomInt(20_000, 32_768)
    if (handedOut.has(port)) continue
    handedOut.add(port)
    if (await tryPort(port)) return port
  }
}
