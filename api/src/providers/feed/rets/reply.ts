import { decodeXML } from 'entities'

import { decodeText } from 'src/lib/encoding'
import { ProviderError } from 'src/providers/failure'
import { incompleteResponse, loginRejected } from 'src/providers/feed/transfer'

export type RetsRow = Record<string, string>

export interface RetsReply {
  xml: string
  code: string
}

export const NOT_LOGGED_IN = '20701'
export const MAX_RECORDS_EXCEEDED = '20208'
const SUCCESS_CODES = ['0', '20201', '20403', MAX_RECORDS_EXCEEDED]
const LOGIN_REJECTED_CODES = ['20036', '20037', '20041']
const RETRYABLE_CODES = ['20022', '20209', '20210', NOT_LOGGED_IN]

// This uses patterns instead of an XML parser, because RETS servers often leave "&" and "<"
// unescaped.
export const readXmlAttribute = (xml: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(xml)?.[1]

function readTagContents(xml: string, tag: string): string[] {
  const pieces = xml.split(`<${tag}>`).slice(1)
  return pieces.map((piece) => piece.split(`</${tag}>`, 1)[0])
}

/** RETS reports failures inside a reply that has HTTP status 200. */
export function parseRetsReply(host: string, bytes: Buffer): RetsReply {
  const xml = decodeText(bytes)
  const code = readXmlAttribute(xml, 'ReplyCode')
  if (!code) {
    const message = `${host} did not answer like a RETS server. Check the login address.`
    throw new ProviderError('terminal', message)
  }
  if (LOGIN_REJECTED_CODES.includes(code)) throw loginRejected(host)
  if (!SUCCESS_CODES.includes(code)) {
    const text = decodeXML(readXmlAttribute(xml, 'ReplyText') ?? '').slice(0, 300)
    const kind = RETRYABLE_CODES.includes(code) ? 'retry' : 'terminal'
    throw new ProviderError(kind, `${host} answered RETS code ${code}: ${text}`, { code })
  }
  if (xml.includes('<COLUMNS>') && !xml.includes('</RETS>')) throw incompleteResponse(host)
  return { xml, code }
}

export function parseCompactRows({ xml }: RetsReply): RetsRow[] {
  const hex = /<DELIMITER\s+value\s*=\s*["'](\w+)/.exec(xml)?.[1] ?? '09'
  const cells = (line: string): string[] => line.split(String.fromCharCode(parseInt(hex, 16)))
  const columns = cells(readTagContents(xml, 'COLUMNS')[0] ?? '').slice(1, -1)
  return readTagContents(xml, 'DATA').map((line) => {
    const values = cells(line).slice(1)
    return Object.fromEntries(columns.map((name, i) => [name, decodeXML(values[i] ?? '')]))
  })
}

/** Returns the bodies of a multipart response, or the whole body if it is a single object. */
export function splitMultipartImages(contentType: string, body: Buffer): Buffer[] {
  const boundary = /^multipart\/.*boundary="?([^";]+)/i.exec(contentType)?.[1]
  if (!boundary) return [body]
  // Latin-1 maps bytes to characters one to one.
  return body
    .toString('latin1')
    .split(`--${boundary}`)
    .flatMap((part) => {
      const gap = /\r?\n\r?\n/.exec(part)
      if (!gap || !/content-type:\s*image/i.test(part.slice(0, gap.index))) return []
      return Buffer.from(part.slice(gap.index + gap[0].length).replace(/\r?\n$/, ''), 'latin1')
    })
}
