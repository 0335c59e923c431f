import { once } from 'node:events'
import net from 'node:net'
import { pipeline } from 'node:stream'

/** Passes each connection from a provider to the next web process that is up. Returns its URL. */
export async function startLoadBalancer(ports: number[]): Promise<string> {
  let turn = 0

  async function connect(): Promise<net.Socket | undefined> {
    const first = turn++
    for (let tried = 0; tried < ports.length; tried++) {
      const socket = net.connect(ports[(first + tried) % ports.length], '127.0.0.1')
      if (await once(socket, 'connect').catch(() => null)) return socket
    }
    return undefined
  }

  const server = net.createServer(async (caller) => {
    caller.on('error', () => undefined)
    const web = await connect()
    if (web) pipeline(caller, web, caller, () => web.destroy())
    else caller.destroy()
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return `http://127.0.0.1:${(server.address() as net.AddressInfo).port}`
}
