// A backup file is gzipped text: lines of JSON, and rows in the text format of PostgreSQL's COPY.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'

import { z } from 'zod'

import { MEGABYTE } from 'src/lib/bytes'

const FORMAT_VERSION = 1

const SIGNATURE = 'Porchlight backup, format '
const END_OF_ROWS = Buffer.from('\\.\n')
const NEWLINE = 10
const CHUNK_BYTES = 256 * 1024
const LONGEST_JSON_LINE = MEGABYTE

const headerSchema = z.object({
  createdAt: z.coerce.date(),
  mode: z.string(),
  keyCheck: z.string(),
  serverWasRunning: z.boolean(),
  migrations: z.array(z.string()),
  /** Maps each sequence to the last value that it issued. */
  sequences: z.record(z.string().regex(/^-?\d+$/)),
})

const sectionOrEnd = z.union([
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ sha256: z.string() }),
])

export type BackupHeader = z.infer<typeof headerSchema>

interface BackupSection {
  table: string
  columns: string[]
  rows: AsyncIterable<Buffer>
}

const toJsonLine = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value)}\n`)

async function* encodeBody(
  header: BackupHeader,
  sections: Iterable<BackupSection>
): AsyncGenerator<Buffer> {
  yield Buffer.from(`${SIGNATURE}${FORMAT_VERSION}\n`)
  yield toJsonLine(header)
  for (const { table, columns, rows } of sections) {
    yield toJsonLine({ table, columns })
    yield* rows
    yield END_OF_ROWS
  }
}

/** Yields the file's content before compression. */
export async function* encodeBackup(
  header: BackupHeader,
  sections: Iterable<BackupSection>
): AsyncGenerator<Buffer> {
  const hash = createHash('sha256')
  for await (const chunk of encodeBody(header, sections)) {
    hash.update(chunk)
    yield chunk
  }
  yield toJsonLine({ sha256: hash.digest('hex') })
}

export const newerReleaseError = (): Error =>
  new Error('This backup was made by a newer release of Porchlight. Upgrade, then restore it.')

class BackupReader {
  private buffer: Buffer = Buffer.alloc(0)
  private hash = createHash('sha256')
  private chunks: AsyncIterator<Buffer>

  constructor(private file: string) {
    const source = fs.createReadStream(file, { highWaterMark: CHUNK_BYTES })
    // The iterator throws the errors of both streams.
    const content = pipeline(source, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined)
    this.chunks = content[Symbol.asyncIterator]()
  }

  private damagedError = (): Error =>
    new Error(`${this.file} is truncated or damaged. Use another copy, or an earlier backup.`)

  private notABackupError = (): Error => new Error(`${this.file} is not a Porchlight backup.`)

  /** Returns false at the end of the file. */
  private async readMore(): Promise<boolean> {
    const { done, value } = await this.chunks.next().catch(({ code, message }) => {
      if (message === 'incorrect header check') throw this.notABackupError()
      if (String(code).startsWith('Z_')) throw this.damagedError()
      throw new Error(`Cannot read ${this.file} (${code}).`)
    })
    if (!done) this.buffer = Buffer.concat([this.buffer, value])
    return !done
  }

  private take(length: number): Buffer {
    const taken = this.buffer.subarray(0, length)
    this.buffer = this.buffer.subarray(length)
    this.hash.update(taken)
    return taken
  }

  /** Returns an empty string if the line is too long or the file ends first. */
  private async readLine(): Promise<string> {
    while (!this.buffer.includes(NEWLINE)) {
      if (this.buffer.length > LONGEST_JSON_LINE || !(await this.readMore())) return ''
    }
    return this.take(this.buffer.indexOf(NEWLINE) + 1).toString()
  }

  private async readJson<Value>(schema: z.ZodType<Value>): Promise<Value> {
    const line = await this.readLine()
    try {
      return schema.parse(JSON.parse(line))
    } catch {
      throw this.damagedError()
    }
  }

  /** Yields whole lines only, so the buffer always starts at a line and the end marker is found. */
  private async *readRows(): AsyncGenerator<Buffer> {
    while (!this.buffer.subarray(0, END_OF_ROWS.length).equals(END_OF_ROWS)) {
      const end = this.buffer.indexOf(`\n${END_OF_ROWS}`)
      const length = (end >= 0 ? end : this.buffer.lastIndexOf(NEWLINE)) + 1
      if (length > 0) yield this.take(length)
      else if (!(await this.readMore())) throw this.damagedError()
    }
    this.take(END_OF_ROWS.length)
  }

  async readHeader(): Promise<BackupHeader> {
    const first = await this.readLine()
    if (!first.startsWith(SIGNATURE)) throw this.notABackupError()
    if (Number(first.slice(SIGNATURE.length)) > FORMAT_VERSION) throw newerReleaseError()
    return this.readJson(headerSchema)
  }

  async *readSections(): AsyncGenerator<BackupSection> {
    for (;;) {
      const sha256 = this.hash.copy().digest('hex')
      const next = await this.readJson(sectionOrEnd)
      if ('sha256' in next) {
        // Reading to the end makes gzip check its own trailer.
        const isWhole = next.sha256 === sha256 && !this.buffer.length && !(await this.readMore())
        if (isWhole) return
        throw this.damagedError()
      }
      yield { ...next, rows: this.readRows() }
    }
  }

  close = (): unknown => this.chunks.return?.()
}

/**
 * Passes each section to `onSection`, which must read all its rows. Damage may be detected only
 * after the last section.
 */
export async function readBackup(
  file: string,
  onSection: (section: BackupSection) => Promise<void>
): Promise<BackupHeader> {
  const reader = new BackupReader(file)
  try {
    const header = await reader.readHeader()
    for await (const section of reader.readSections()) await onSection(section)
    return header
  } finally {
    await reader.close()
  }
}

/** Reads the whole file to verify its checksum, and returns its header. */
export const verifyBackup = (file: string): Promise<BackupHeader> =>
  readBackup(file, async ({ rows }) => {
    for await (const _ of rows) continue
  })
