import { measureSms } from './smsSegments'

it.each([
  ['a'.repeat(160), 1, 'GSM-7'],
  ['a'.repeat(161), 2, 'GSM-7'],
  ['€'.repeat(81), 2, 'GSM-7'],
  [`2:00\u202fPM${'a'.repeat(64)}`, 2, 'UCS-2'],
])('counts the segments and finds the encoding of text %#', (body, segments, encoding) => {
  expect(measureSms(body)).toMatchObject({ segments, encoding })
})
