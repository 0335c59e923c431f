import net from 'node:net'

/**
 * Listens for a moment. Port 0 asks for any free one.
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
    server.listen(port, host, () => {
      const address = /** @type {net.AddressInfo} */ (server.address())
      server.close(() => resolve(address.port))
    })
  })

/** @returns {Promise<number>} */
export const freePort = async () => Number(await tryPort(0))
