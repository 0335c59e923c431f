import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { pipeline, Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { createGunzip } from 'node:zlib'

import { decodeChunks, type Warn } from '../encoding'
import { collect, peek } from '../streams'

import { type Archive, openArchive } from './archive'
import { FILE_LIMITS, limitUnpacked, overSizeLimit, truncatedFile, unreadableFile } from './limits'

export type FileSource = Buffer | { path: string }

/** Holds a file's content after unpacking and decoding. `start` is the beginning of `text`. */
export type FileContent =
  | { kind: 'workbook'; archive: Archive }
  | { kind: 'text'; start: string; text: AsyncIterable<string>; close: () => Promise<unknown> }

const CHUNK_BYTES = 64 * 1024
const MAX_LAYERS = 3
const NOT_DATA = /(^|\/)(__MACOSX\/|\.|readme|licen[sc]e)|\.(jpe?g|png|gif|webp|pdf|docx?|html?)$/i
const UNSUPPORTED_FILES: [signature: RegExp, name: string][] = [
  [/^25504446/, 'a PDF document'],
  [/^(89504e47|ffd8ff|47494638|52494646)/, 'an image'],
  [/^d0cf11e0/, 'an old (.xls) or password-protected Office document'],
  [/^(377abcaf|52617221|425a68|fd377a58)/, 'an archive other than zip or gzip'],
]

async function* splitIntoChunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES)
    await nextTurn()
  }
}

async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const unpacker = createGunzip({ chunkSize: CHUNK_BYTES })
  try {
    // A failure reaches us through the stream that is being read.
    yield* pipeline(Readable.from(chunks), unpacker, () => undefined)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'Z_BUF_ERROR') throw truncatedFile('its gzip data stops early')
    throw code?.startsWith('Z_') ? unreadableFile('The gzip file is damaged.') : error
  }
}

async function bufferInnerArchive(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  async function* bounded(): AsyncGenerator<Buffer> {
    let size = 0
    for await (const chunk of chunks) {
      size += chunk.length
      if (size > FILE_LIMITS.inMemoryBytes)
        throw overSizeLimit('The inner archive is', FILE_LIMITS.inMemoryBytes)
      yield chunk
    }
  }
  return Buffer.concat(await collect(bounded()))
}

async function* readLargestDataFile(archive: Archive, warn: Warn): AsyncGenerator<Buffer> {
  try {
    const [largest, ...others] = archive.files
      .filter(({ name }) => !NOT_DATA.test(name))
      .sort((one, other) => other.size - one.size)
    if (!largest) throw unreadableFile('The zip file holds no data file.')
    if (others.length) warn(`The zip file holds several files. Only ${largest.name} was read.`)
    yield* archive.read(largest.name)
  } finally {
    archive.close()
  }
}

async function openText(bytes: AsyncIterable<Buffer>, warn: Warn): Promise<FileContent> {
  const { head, all, close } = await peek(decodeChunks(bytes, warn), CHUNK_BYTES, (s) => s.length)
  const start = head.join('')
  const controls = start.slice(0, 4096).match(/[^\P{Cc}\0\s]/gu)?.length ?? 0
  const isBinary = controls > 8 && controls > Math.min(start.length, 4096) / 50
  const isEmpty = start.length < CHUNK_BYTES && !start.trim()
  if (!isBinary && !isEmpty) return { kind: 'text', start, text: all, close }
  await close()
  throw unreadableFile(
    isEmpty ? 'The file is empty.' : 'The file holds binary data, not rows of text.'
  )
}

async function getFileSize(source: FileSource): Promise<number> {
  if (Buffer.isBuffer(source)) return source.length
  const found = await stat(source.path).catch(() => null)
  if (!found?.isFile()) throw unreadableFile(`There is no file at ${source.path}.`)
  return found.size
}

/** Detects a file's type from its bytes, never its name, and unpacks zip and gzip. */
export async function openContent(source: FileSource, warn: Warn): Promise<FileContent> {
  const size = await getFileSize(source)
  if (size > FILE_LIMITS.fileBytes) throw overSizeLimit('The file is', FILE_LIMITS.fileBytes)
  let bytes: AsyncIterable<Buffer> = Buffer.isBuffer(source)
    ? splitIntoChunks(source)
    : createReadStream(source.path)

  for (let layer = 0; ; layer++) {
    const { head, all, close } = await peek(bytes, 4, (chunk) => chunk.length)
    const signature = Buffer.concat(head).subarray(0, 4).toString('hex')
    const other = UNSUPPORTED_FILES.find(([pattern]) => pattern.test(signature))?.[1]
    if (other || layer > MAX_LAYERS) {
      await close()
      throw unreadableFile(
        other
          ? `The file is ${other}. Export the data as CSV or XLSX instead.`
          : `The file has more than ${MAX_LAYERS} layers of compression, which is the limit.`
      )
    }
    if (signature.startsWith('1f8b')) {
      bytes = limitUnpacked(gunzip(all), size)
    } else if (/^504b0[35]0[46]/.test(signature)) {
      if (layer === 0) await close()
      const archive = await openArchive(layer === 0 ? source : await bufferInnerArchive(all), size)
      if (archive.files.some(({ name }) => name === 'xl/workbook.xml')) {
        return { kind: 'workbook', archive }
      }
      bytes = readLargestDataFile(archive, warn)
    } else {
      return openText(all, warn)
    }
  }
}
