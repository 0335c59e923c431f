import { getConnectionHost, isLoopback } from './loopback'

it.each(['localhost', '127.0.0.1', '127.9.9.9', '::1', '[::1]', '::ffff:127.0.0.1'])(
  'takes %s for this machine',
  (host) => expect(isLoopback(host)).toBe(true)
)

it.each(['127.0.0.1.example.com', 'localhost.example.com', '192.0.2.1', '2001:db8::1'])(
  'does not take %s for this machine',
  (host) => expect(isLoopback(host)).toBe(false)
)

it.each([
  [[{ host: 'example.com', port: 443 }], 'example.com'],
  [[[{ host: 'example.com', port: 443 }, null]], 'example.com'],
  [[443, 'example.com'], 'example.com'],
  [[8910], 'localhost'],
  [[{ path: '/run/example.sock' }], null],
  [['/run/example.sock'], null],
])('finds the host in connect(%j)', (args, host) => expect(getConnectionHost(args)).toBe(host))
