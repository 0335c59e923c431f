import { isUtf8 } from 'node:buffer'

import iconv from 'iconv-lite'

import { decodeText } from 'src/lib/encoding'

export interface VcardProperty {
  line: number
  /** Links "item1.TEL" to its "item1.X-ABLabel". */
  group: string
  /** The name and the parameters are in upper case. */
  name: string
  parameters: string
  /** The value is decoded, but keeps its backslash escapes. */
  value: string
}

const PROPERTY = /^(?:([\w-]+)\.)?([\w-]+)((?:;(?:"[^"]*"|[^:;"])*)*):/
const QUOTED_PRINTABLE = /^[^:]*QUOTED-PRINTABLE/i
const BINARY_PROPERTY = /^(?:[\w-]+\.)?(PHOTO|LOGO|SOUND|KEY)[;:]/i

/** Joins continued lines while they are still bytes, since a fold may fall inside a character. */
function unfoldLines(binary: string): { line: number; raw: string }[] {
  const lines: { line: number; parts: string[] }[] = []
  // Version 2.1 folds at a space that belongs to the value; later versions add the space.
  let keepsSpace = false
  binary.split(/\r*\n|\r/).forEach((text, index) => {
    const parts = lines.at(-1)?.parts
    const softBreak = parts?.at(-1)?.endsWith('=') && QUOTED_PRINTABLE.test(parts[0].slice(0, 200))
    if (parts && softBreak && !/^END:VCARD/i.test(text)) {
      parts.push((parts.pop() as string).slice(0, -1), text)
    } else if (parts && /^[ \t]/.test(text) && !/^\s+(BEGIN|END):VCARD/i.test(text)) {
      parts.push(keepsSpace ? text : text.slice(1))
    } else if (text.trim()) {
      lines.push({ line: index + 1, parts: [text.replace(/^[ \t]+/, '')] })
      if (/^VERSION:/i.test(text)) keepsSpace = text.includes('2.1')
    }
  })
  return lines
    .filter(({ parts }) => !BINARY_PROPERTY.test(parts[0]))
    .map(({ line, parts }) => ({ line, raw: parts.join('') }))
}

const toBytes = (binary: string): Buffer => Buffer.from(binary, 'latin1')

function decodeValue(raw: string, text: string, parameters: string): string {
  const charset = /CHARSET="?([\w-]+)/.exec(parameters)?.[1] ?? ''
  const isQuoted = parameters.includes('QUOTED-PRINTABLE')
  const bytes = toBytes(
    isQuoted
      ? raw.replace(/=([\dA-F]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
      : raw
  )
  // Valid UTF-8 overrides CHARSET, because an editor that converts the file leaves the old one.
  if (isUtf8(bytes)) return bytes.toString()
  if (iconv.encodingExists(charset) && !/^UTF/.test(charset)) return iconv.decode(bytes, charset)
  return isQuoted ? decodeText(bytes) : text
}

export function* parseVcardProperties(file: Buffer): Generator<VcardProperty> {
  const isWide = file.subarray(0, 64).includes(0)
  const binary = (isWide ? Buffer.from(decodeText(file)) : file).toString('latin1')
  // Files joined end to end carry a byte-order mark before each card.
  const lines = unfoldLines(binary.replaceAll('\xef\xbb\xbf', ''))
  const texts = decodeText(toBytes(lines.map(({ raw }) => raw).join('\n'))).split('\n')

  for (const [index, { line, raw }] of lines.entries()) {
    const match = PROPERTY.exec(raw.slice(0, 1000))
    if (!match) continue
    const [head, group = '', name, parameters] = match.map((part) => part?.toUpperCase())
    const value = decodeValue(
      raw.slice(match[0].length),
      texts[index].slice(head.length),
      parameters
    )
    yield { line, group, name, parameters, value: value.trim() }
  }
}
