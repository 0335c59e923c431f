import net from 'node:net'

export function isLoopback(host: string): boolean {
  const name = host.toLowerCase().replace(/^\[(.*)\]$/, '$1')
  const address = name.replace(/^::ffff:/, '')
  return name === 'localhost' || name === '::1' || (net.isIPv4(address) && /^127\./.test(address))
}

/** Returns the host in the arguments of `socket.connect`, or null for a Unix socket. */
export function getConnectionHost(args: unknown[]): string | null {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args
  if (typeof first === 'object') return first.path ? null : first.host || 'localhost'
  if (Number.isNaN(Number(first))) return null
  return typeof second === 'string' ? second : 'localhost'
}

const INSTALLED = Symbol.for('porchlight.loopbackOnly')

/** Fails every connection that would leave this machine. All SDKs connect through `net.Socket`. */
export function allowOnlyLoopback(alsoAllowed: string[] = []): void {
  if (INSTALLED in net.Socket) return
  const connect = net.Socket.prototype.connect as (...args: unknown[]) => net.Socket
  Object.defineProperty(net.Socket, INSTALLED, { value: true })

  net.Socket.prototype.connect = function (this: net.Socket, ...args: unknown[]): net.Socket {
    const host = getConnectionHost(args)
    if (host === null || isLoopback(host) || alsoAllowed.includes(host)) {
      return connect.apply(this, args)
    }
    const error = new Error(`The sandbox reaches only this machine, not ${host}`)
    process.nextTick(() => this.destroy(Object.assign(error, { code: 'ENETUNREACH' })))
    return this
  }
}
