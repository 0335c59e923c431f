/**
 * Gives each client's IP address one spelling, since rate limits count by address. Some proxies
 * append the client's port, and a server that listens on IPv6 sees IPv4 clients with a prefix.
 */
export const normalizeIpAddress = (address = ''): string =>
  address
    .replace(/^\[(.+)\](?::\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?(\d+(?:\.\d+){3})(?::\d+)?$/i, '$1')
