import { randomInt } from 'node:crypto'
import net from 'node:net'

/**
 * Checks whether a port is free by listening on it briefly.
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
const usedPorts = new Set()

/**
 * Finds a free port below the ephemeral range, so that the system gives it to no other program.
 * @returns {Promise<number>}
 */
export async function findFreePort() {
  for (;;) {
    const port = randomInt(20_000, 32_768)
    if (usedPorts.has(port)) continue
    usedPorts.add(port)
    if (await tryPort(port)) return port
  }
}
