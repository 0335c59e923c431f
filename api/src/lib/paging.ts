import { invalid } from './errors'

export const DEFAULT_PAGE_SIZE = 50
export const MAX_PAGE_SIZE = 200

export interface PageArgs {
  first?: number | null
  after?: string | null
}

export interface Page<Node> {
  nodes: Node[]
  nextCursor: string | null
}

export function readPageSize({ first }: PageArgs): number {
  const size = first ?? DEFAULT_PAGE_SIZE
  if (size < 1 || size > MAX_PAGE_SIZE) throw invalid('first', `Use 1 to ${MAX_PAGE_SIZE}.`)
  return size
}

/** Loads one page. `find` spreads `window` into a `findMany` whose order ends in the id. */
export async function paginate<Node extends { id: string }>(
  args: PageArgs,
  find: (window: { take: number; cursor?: { id: string } }) => Promise<Node[]>
): Promise<Page<Node>> {
  const size = readPageSize(args)
  const found = await find({ take: size + 2, ...(args.after && { cursor: { id: args.after } }) })
  // `skip: 1` would drop the next row when the cursor's own row no longer matches the filter.
  const rows = found.filter(({ id }) => id !== args.after)
  return { nodes: rows.slice(0, size), nextCursor: rows.length > size ? rows[size - 1].id : null }
}
