import { parsePhone } from './phone'

it.each([
  ['(555) 123-4567 ext. 9', '+15551234567'],
  ['512.555.0101', '+15125550101'],
  [' 1 512 555 0101 ', '+15125550101'],
  ['+1 (416) 555-0102', '+14165550102'],
  ['tel:+1-512-555-0101', '+15125550101'],
  ['\u202a+1 512\u2011555\u20110101\u202c', '+15125550101'],
])('reads %s', (typed, phone) => expect(parsePhone(typed)).toEqual({ phone }))

it.each(['', 'call me', '555-0101', '512555010', '51255501012', '+1 310 1234'])(
  'refuses "%s"',
  (typed) => expect(parsePhone(typed).problem).toMatch(/area code/)
)

it.each(['+44 7700 900123', '876-555-0101'])(
  'refuses %s unless its country is allowed',
  (typed) => {
    expect(parsePhone(typed).problem).toMatch(/countries/)
    process.env.PHONE_COUNTRIES = 'US, GB, JM'
    expect(parsePhone(typed).phone).toMatch(/^\+/)
  }
)
