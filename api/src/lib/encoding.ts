import { isUtf8 } from 'node:buffer'

import iconv from 'iconv-lite'

import { detectNonWesternCodePage } from './codePages'
import { peek } from './streams'

export type Warn = (message: string) => void

const HEAD_BYTES = 1024
const MAX_PENDING_BYTES = 1 << 20
const DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)/i
// Files that declare these often hold a mixture, so the declaration is ignored.
const LOOSELY_USED = /^(utf-?(8|16)|(us-)?ascii|iso-?8859-1|latin-?1|(windows-|cp)1252)$/i
const UTF8_OR_STRAY_BYTE =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g

function detectWideEncoding(head: Buffer): string | null {
  const mark = head.subarray(0, 4).toString('hex')
  if (mark === 'fffe0000') return 'utf-32le'
  if (mark === '0000feff') return 'utf-32be'
  if (mark.startsWith('fffe')) return 'utf-16le'
  if (mark.startsWith('feff')) return 'utf-16be'

  const zeros = [0, 0]
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0))
  const [even, odd] = zeros.map((count) => count / (head.length / 2))
  if (odd > 0.7 && even < 0.1) return 'utf-16le'
  return even > 0.7 && odd < 0.1 ? 'utf-16be' : null
}

/** Returns the encoding that the first bytes reveal or declare. */
function findMarkedEncoding(bytes: Buffer): string | null {
  const head = bytes.subarray(0, HEAD_BYTES)
  const declared = DECLARATION.exec(head.toString('latin1'))?.[1]
  if (!declared) return detectWideEncoding(head)
  return !LOOSELY_USED.test(declared) && iconv.encodingExists(declared) ? declared : null
}

/** Decodes a mix of UTF-8 and Windows-1252, as in exports that were joined from several systems. */
const decodeMixture = (bytes: Buffer): string =>
  bytes.toString('latin1').replace(UTF8_OR_STRAY_BYTE, (found, sequence) => {
    const piece = Buffer.from(found, 'latin1')
    return sequence ? piece.toString('utf8') : iconv.decode(piece, 'windows-1252')
  })

function createUnmarkedDecoder(warn?: Warn): (bytes: Buffer) => string {
  let codePage: string | null = null
  return (bytes) => {
    if (!codePage) {
      if (isUtf8(bytes)) return bytes.toString('utf8')
      const mixture = decodeMixture(bytes)
      const strays = bytes.toString('utf8').split('\ufffd').length - 1
      const highBytes = bytes.reduce((count, byte) => count + (byte >> 7), 0)
      // A few invalid bytes among much valid UTF-8 are a mixture, not another code page.
      codePage = strays * 6 >= highBytes ? detectNonWesternCodePage(bytes) : null
      if (!codePage) return mixture
      warn?.(
        `The file does not say how its text is encoded, and was read as ${codePage}. ` +
          'If any words look wrong, save it as UTF-8.'
      )
    }
    return iconv.decode(bytes, codePage)
  }
}

const withoutMark = (text: string): string => text.replace(/^\ufeff/, '')

/** Reads UTF-8, UTF-16 and legacy code pages, with or without a byte-order mark. */
export function decodeText(bytes: Buffer, warn?: Warn): string {
  const marked = findMarkedEncoding(bytes)
  return marked ? iconv.decode(bytes, marked) : withoutMark(createUnmarkedDecoder(warn)(bytes))
}

/** Cuts after a byte below "0", which is never part of a longer character in any code page. */
async function* splitAtCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let pending: Buffer = Buffer.alloc(0)
  for await (const chunk of chunks) {
    const bytes = pending.length ? Buffer.concat([pending, chunk]) : chunk
    let end = bytes.length
    while (end > pending.length && bytes[end - 1] >= 0x30) end--
    if (end === pending.length) end = bytes.length > MAX_PENDING_BYTES ? bytes.length : 0
    pending = bytes.subarray(end)
    if (end) yield bytes.subarray(0, end)
  }
  if (pending.length) yield pending
}

/** Decodes a stream as `decodeText` decodes a buffer. */
export async function* decodeChunks(
  source: AsyncIterable<Buffer>,
  warn?: Warn
): AsyncGenerator<string> {
  const { head, all } = await peek(source, HEAD_BYTES, (chunk) => chunk.length)
  const marked = findMarkedEncoding(Buffer.concat(head))
  if (marked) {
    const decoder = iconv.getDecoder(marked as iconv.Encoding)
    for await (const chunk of all) yield decoder.write(chunk)
    yield decoder.end() ?? ''
    return
  }
  const decode = createUnmarkedDecoder(warn)
  let isFirst = true
  for await (const bytes of splitAtCharacters(all)) {
    yield isFirst ? withoutMark(decode(bytes)) : decode(bytes)
    isFirst = false
  }
}
