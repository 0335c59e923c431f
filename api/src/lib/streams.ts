type Peeked<Item> = {
  head: Item[]
  /** Yields the head again, and then the rest. */
  all: AsyncIterable<Item>
  /** Releases the source when `all` will not be read. */
  close: () => Promise<unknown>
}

/** Looks at the start of a stream, until the sizes add up to `amount`, without consuming it. */
export async function peek<Item>(
  source: AsyncIterable<Item>,
  amount: number,
  getSize: (item: Item) => number = () => 1
): Promise<Peeked<Item>> {
  const iterator = source[Symbol.asyncIterator]()
  const head: Item[] = []
  for (let size = 0; size < amount; ) {
    const next = await iterator.next()
    if (next.done) break
    head.push(next.value)
    size += getSize(next.value)
  }

  let replayed = 0
  const close = async (): Promise<IteratorResult<Item>> =>
    (await iterator.return?.()) ?? { done: true, value: undefined }
  const next = (): Promise<IteratorResult<Item>> =>
    replayed < head.length ? Promise.resolve({ value: head[replayed++] }) : iterator.next()
  return { head, all: { [Symbol.asyncIterator]: () => ({ next, return: close }) }, close }
}

export async function collect<Item>(source: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = []
  for await (const item of source) items.push(item)
  return items
}
