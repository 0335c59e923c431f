import { promisify } from 'node:util'

import type { Entry, Options, ZipFile } from 'yauzl'

import { messageOf, Refusal } from '../errors'

import { LIMITS, overLimit, unreadable } from './limits'
import { checkUnpackedSize } from './unpacking'

export type Archive = {
  files: { name: string; size: number }[]
  read: (name: string) => AsyncIterable<Buffer>
  close: () => void
}

const damaged = (error: unknown): Refusal =>
  error instanceof Refusal
    ? error
    : unreadable(`The zip or XLSX file is cut short or damaged (${messageOf(error)}).`)

async function openZip(source: Buffer | { path: string }): Promise<ZipFile> {
  const { default: yauzl } = await import('yauzl')
  const options = { autoClose: false, lazyEntries: true }
  return Buffer.isBuffer(source)
    ? promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(source, options)
    : promisify<string, Options, ZipFile>(yauzl.open)(source.path, options)
}

const listEntries = (zip: ZipFile): Promise<Map<string, Entry>> =>
  new Promise((resolve, reject) => {
    if (zip.entryCount > LIMITS.archiveEntries) {
      throw overLimit('The zip file holds', LIMITS.archiveEntries, 'files')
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
  const zip = await openZip(source).catch((error) => Promise.reject(damaged(error)))
  const entries = await listEntries(zip).catch((error) => {
    zip.close()
    throw damaged(error)
  })

  let unpacked = 0
  async function* read(name: string): AsyncGenerator<Buffer> {
    const entry = entries.get(name)
    if (!entry) throw damaged(`${name} is missing`)
    if (entry.isEncrypted()) throw unreadable('The zip file is protected by a password.')
    unpacked += entry.uncompressedSize
    checkUnpackedSize(unpacked, packedBytes)
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) =>
        zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)))
      )
      yield* stream
    } catch (error) {
      throw damaged(error)
    }
  }

  const files = [...entries].map(([name, entry]) => ({ name, size: entry.uncompressedSize }))
  return { files, read, close: () => zip.close() }
}
