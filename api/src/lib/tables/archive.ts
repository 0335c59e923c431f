import { promisify } from 'node:util'

import type { Entry, Options, ZipFile } from 'yauzl'

import { getErrorMessage, UserError } from '../errors'

import { checkUnpackedSize, FILE_LIMITS, overFileLimit, unreadableFile } from './limits'

export type Archive = {
  files: { name: string; size: number }[]
  read: (name: string) => AsyncIterable<Buffer>
  close: () => void
}

const toDamagedZipError = (error: unknown): UserError =>
  error instanceof UserError
    ? error
    : unreadableFile(`The zip or XLSX file is cut short or damaged (${getErrorMessage(error)}).`)

async function openZip(source: Buffer | { path: string }): Promise<ZipFile> {
  const { default: yauzl } = await import('yauzl')
  const options = { autoClose: false, lazyEntries: true }
  return Buffer.isBuffer(source)
    ? promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(source, options)
    : promisify<string, Options, ZipFile>(yauzl.open)(source.path, options)
}

const listEntries = (zip: ZipFile): Promise<Map<string, Entry>> =>
  new Promise((resolve, reject) => {
    if (zip.entryCount > FILE_LIMITS.archiveEntries) {
      throw overFileLimit('The zip file holds', FILE_LIMITS.archiveEntries, 'files')
    }
    const entries = new Map<string, Entry>()
    zip.on('entry', (entry: Entry) => {
      if (!entry.fileName.endsWith('/')) entries.set(entry.fileName, entry)
      zip.readEntry()
    })
    zip.on('end', () => resolve(entries)).on('error', reject)
    zip.readEntry()
  })

/** Sizes are checked before unpacking; yauzl stops an entry that outgrows the size it declares. */
export async function openArchive(
  source: Buffer | { path: string },
  packedBytes: number
): Promise<Archive> {
  const zip = await openZip(source).catch((error) => Promise.reject(toDamagedZipError(error)))
  const entries = await listEntries(zip).catch((error) => {
    zip.close()
    throw toDamagedZipError(error)
  })

  let unpacked = 0
  async function* read(name: string): AsyncGenerator<Buffer> {
    const entry = entries.get(name)
    if (!entry) throw toDamagedZipError(`${name} is missing`)
    if (entry.isEncrypted()) throw unreadableFile('The zip file is protected by a password.')
    unpacked += entry.uncompressedSize
    checkUnpackedSize(unpacked, packedBytes)
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) =>
        zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)))
      )
      yield* stream
    } catch (error) {
      throw toDamagedZipError(error)
    }
  }

  const files = [...entries].map(([name, entry]) => ({ name, size: entry.uncompressedSize }))
  return { files, read, close: () => zip.close() }
}
