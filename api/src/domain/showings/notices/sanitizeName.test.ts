import { sanitizeName } from './sanitizeName'

it.each([
  'Avery Sample',
  'José Muñoz-Fictor',
  "Siobhán O'Testwell",
  'J.R. St. Example Jr.',
  '李 例',
])('keeps the name %s', (name) => expect(sanitizeName(name)).toBe(name))

it.each([
  'https://prize.example/win',
  'prize.example',
  'WWW.PRIZE.EXAMPLE',
  'prize\u200b.\u200bexample',
  'ｐｒｉｚｅ．ｅｘａｍｐｌｅ',
  'prize。example',
  'приз.пример',
  'someone@prize',
  '192.0.2.1',
  '(512) 555-0199',
])('drops %s', (link) => expect(sanitizeName(`Avery ${link} Sample`)).toBe('Avery Sample'))
