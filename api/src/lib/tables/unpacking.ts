import { LIMITS, MEGABYTE, overLimit, overSize } from './limits'

const ALWAYS_ALLOWED_BYTES = 16 * MEGABYTE

export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > LIMITS.unpackedBytes) throw overSize('The file unpacks to', LIMITS.unpackedBytes)
  if (unpacked > ALWAYS_ALLOWED_BYTES && unpacked > packed * LIMITS.compressionRatio) {
    throw overLimit('The file unpacks to', LIMITS.compressionRatio, 'times its size')
  }
}

export async function* limitUnpacked(
  chunks: AsyncIterable<Buffer>,
  packed: number
): AsyncGenerator<Buffer> {
  let unpacked = 0
  for await (const chunk of chunks) {
    unpacked += chunk.length
    checkUnpackedSize(unpacked, packed)
    yield chunk
  }
}
