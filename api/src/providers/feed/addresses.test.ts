import dns from 'node:dns/promises'

import { resolveAllowedAddress, isAllowedAddress } from './addresses'
import { getPhotoCredentials } from './reso/source'
import { answerChallenge } from './rets/authorization'

afterEach(() => jest.restoreAllMocks())

const resolveTo = (...addresses) =>
  jest.spyOn(dns, 'lookup').mockResolvedValue(addresses.map((address) => ({ address, family: 4 })))

it.each([
  '10.1.2.3',
  '127.0.0.1',
  '172.31.0.1',
  '192.168.1.1',
  '100.64.0.1',
  '::1',
  'fd00::1',
  '::ffff:10.0.0.1',
  '::ffff:7f00:1',
])('treats %s as private', (address) =>
  expect([isAllowedAddress(address, false), isAllowedAddress(address, true)]).toEqual([false, true])
)

it.each([
  '0.0.0.0',
  '169.254.1.1',
  '224.0.0.1',
  '255.255.255.255',
  '::',
  'fe80::1',
  '64:ff9b::a00:1',
  '2002:a00:1::',
])('never allows %s', (address) => expect(isAllowedAddress(address, true)).toBe(false))

it.each(['203.0.113.9', '172.32.0.1', '2001:db8::1'])('allows %s', (address) =>
  expect(isAllowedAddress(address, false)).toBe(true)
)

it('refuses other hosts in the sandbox without looking them up', async () => {
  const lookup = resolveTo('203.0.113.9')
  await expect(resolveAllowedAddress('photos.example', 'photo')).rejects.toThrow(
    'only this machine'
  )
  expect(await resolveAllowedAddress('localhost', 'photo')).toBe('127.0.0.1')
  expect(lookup).not.toHaveBeenCalled()
})

it('lets the operator open private networks to feeds, but never to photos', async () => {
  process.env.APP_MODE = 'live'
  resolveTo('203.0.113.9', '10.0.0.7')
  await expect(resolveAllowedAddress('mls.example', 'feed')).rejects.toThrow(
    'FEEDS_ALLOW_PRIVATE_NETWORKS'
  )

  process.env.FEEDS_ALLOW_PRIVATE_NETWORKS = '1'
  expect(await resolveAllowedAddress('mls.example', 'feed')).toBe('203.0.113.9')
  await expect(resolveAllowedAddress('mls.example', 'photo')).rejects.toThrow(
    'not a public address'
  )
})

it("gives MLS Grid's token to its own photo host only", () => {
  const grid = { url: 'https://api.mlsgrid.com/v2', token: 'secret' }
  expect(getPhotoCredentials(grid, 'https://media.mlsgrid.com/1.jpg')).toEqual({
    'user-agent': 'secret',
  })
  expect(getPhotoCredentials(grid, 'https://mlsgrid.com.photos.example/1.jpg')).toBeUndefined()
  expect(
    getPhotoCredentials({ ...grid, url: 'https://mls.example' }, 'https://media.mlsgrid.com/1.jpg')
  ).toBeUndefined()
})

it('answers a Digest challenge as in RFC 2617, and any other with Basic', () => {
  const challenge =
    'Digest realm="testrealm@host.com", qop="auth,auth-int", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093"'
  const attempt = {
    username: 'Mufasa',
    password: 'Circle Of Life',
    uri: '/dir/index.html',
    count: 1,
    cnonce: '0a4f113b',
  }
  expect(answerChallenge(challenge, attempt)).toContain(
    'response="6629fae49393a05397450978507c4ef1"'
  )
  expect(answerChallenge('Basic realm="x"', attempt)).toBe(`Basic ${btoa('Mufasa:Circle Of Life')}`)
})
