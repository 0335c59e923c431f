import { isFreeEmailDomain } from './colleagues'

it.each([
  ...['gmail.com', 'icloud.com', 'proton.me', 'comcast.net', 'shaw.ca', 'web.de'],
  ...['yahoo.co.uk', 'hotmail.com.mx', 'live.co.nz', 'zohomail.eu'],
  ...['hey.com', 'spectrum.net', 'sympatico.ca', 'austin.rr.com', 'nycap.rr.com'],
])('treats %s as a free email domain', (domain) => expect(isFreeEmailDomain(domain)).toBe(true))

it.each(['example.com', 'realty.example', 'live.realty.example', 'carr.com'])(
  'does not treat %s as a free email domain',
  (domain) => expect(isFreeEmailDomain(domain)).toBe(false)
)
