import v8 from 'node:v8'

let imports = 0

/**
 * An import makes much short-lived garbage, and V8 would let the heap grow to four times what is in
 * use before collecting it. Zero gives the choice back to V8.
 */
export async function withSmallHeap(work: () => Promise<void>): Promise<void> {
  if (imports++ === 0) v8.setFlagsFromString('--heap-growing-percent=20')
  try {
    await work()
  } finally {
    if (--imports === 0) v8.setFlagsFromString('--heap-growing-percent=0')
  }
}
