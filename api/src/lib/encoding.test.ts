import { Readable } from 'node:stream'

import iconv from 'iconv-lite'

import { decodeChunks, decodeText } from './encoding'
import { collect } from './streams'

const WESTERN = 'name,note\nZoë Peña,“café” – it’s 32” wide\n'

it.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['utf-32le', true],
  ['windows-1252', false],
])('reads %s (mark: %s) whole, and in pieces that split its characters', async (name, addBOM) => {
  const text = WESTERN.repeat(40)
  const bytes = iconv.encode(text, name, { addBOM })
  const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, n) =>
    bytes.subarray(n * 7, n * 7 + 7)
  )

  expect(decodeText(bytes)).toBe(text)
  expect((await collect(decodeChunks(Readable.from(pieces)))).join('')).toBe(text)
})

it('reads a Windows byte in the middle of UTF-8', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Peña 🏡 caf'), Buffer.from([0xe9])]))).toBe(
    'Peña 🏡 café'
  )
})

it.each([
  ['windows-1251', 'Анна Петрова'],
  ['Shift_JIS', 'やまだ たろうさん'],
  ['EUC-KR', '홍길동'],
  ['GB18030', '张伟住在北京'],
])('recognizes unmarked %s, and says that it guessed', (encoding, name) => {
  const warn = jest.fn()
  expect(decodeText(iconv.encode(`name\n${name}\n`, encoding), warn)).toBe(`name\n${name}\n`)
  expect(warn).toHaveBeenCalledWith(expect.stringContaining(encoding))
})

it('follows the encoding that XML declares', () => {
  const xml = '<?xml version="1.0" encoding="windows-1250"?><a>Łódź</a>'
  expect(decodeText(iconv.encode(xml, 'windows-1250'))).toBe(xml)
})
