import dns from 'node:dns/promises'
import net from 'node:net'

import { isSandbox } from 'src/lib/config'
import { isLoopback } from 'src/lib/loopback'
import { defineSettings, flag } from 'src/lib/settings'
import { ProviderError } from 'src/providers/failure'

const settings = defineSettings({ FEEDS_ALLOW_PRIVATE_NETWORKS: flag().default('0') })

export type DownloadPurpose = 'feed' | 'photo'

function createSubnetMatcher(...subnets: string[]): (address: string) => boolean {
  const list = new net.BlockList()
  const getIpVersion = (address: string): net.IPVersion => (net.isIPv4(address) ? 'ipv4' : 'ipv6')
  for (const subnet of subnets) {
    const [address, bits] = subnet.split('/')
    list.addSubnet(address, Number(bits), getIpVersion(address))
  }
  return (address) => list.check(address, getIpVersion(address))
}

// IPv4 rules also match IPv4 addresses written as IPv6 (::ffff:10.0.0.1).
const isPrivate = createSubnetMatcher(
  ...['10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16'],
  ...['::1/128', 'fc00::/7']
)
const isReserved = createSubnetMatcher(
  ...['0.0.0.0/8', '169.254.0.0/16', '192.0.0.0/24', '198.18.0.0/15', '224.0.0.0/3'],
  ...['2001::/32', '2002::/16']
)
const isRoutable = createSubnetMatcher('0.0.0.0/0', '2000::/3')

export function isAllowedAddress(address: string, allowPrivate: boolean): boolean {
  if (isPrivate(address)) return allowPrivate
  return isRoutable(address) && !isReserved(address)
}

/**
 * Returns the IP address to connect to. Callers must use it instead of the name, which could
 * resolve differently a second time.
 */
export async function resolveAllowedAddress(
  hostname: string,
  purpose: DownloadPurpose
): Promise<string> {
  const host = hostname.replace(/^\[(.*)\]$/, '$1')
  if (isSandbox()) {
    if (isLoopback(host)) return net.isIP(host) ? host : '127.0.0.1'
    throw new ProviderError('terminal', `The sandbox reaches only this machine, not ${host}.`)
  }

  const found = await dns.lookup(host, { all: true }).catch(() => {
    throw new ProviderError('retry', `No server named ${host} was found.`)
  })
  const allowPrivate = purpose === 'feed' && settings().FEEDS_ALLOW_PRIVATE_NETWORKS
  if (!found.every(({ address }) => isAllowedAddress(address, allowPrivate))) {
    const hint = ' The operator can allow private networks with FEEDS_ALLOW_PRIVATE_NETWORKS.'
    const canAllow =
      purpose === 'feed' && found.every(({ address }) => isAllowedAddress(address, true))
    throw new ProviderError('terminal', `${host} is not a public address.${canAllow ? hint : ''}`)
  }
  return (found.find(({ family }) => family === 4) ?? found[0]).address
}
