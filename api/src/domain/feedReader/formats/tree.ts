import { FILE_LIMITS, overFileLimit } from 'src/lib/tables/limits'

import { LIST_SEPARATOR } from './rawFeed'

/**
 * Represents JSON or XML. The items of a JSON array are repeated children with the array's name.
 */
export type TreeNode = {
  name: string
  text: string
  children: TreeNode[]
  /** The parser has not reached its end yet. */
  isOpen?: boolean
  /** Marks an item of a JSON array, or an array with no items. */
  list?: 'item' | 'empty'
  problem?: string
}

// Records are removed from the tree as they are read, so only other nodes can reach this limit.
const MAX_CHILDREN = 100_000

export function addNode(parent: TreeNode, name: string, text = ''): TreeNode {
  const node = { name, text, children: [] }
  if (parent.children.push(node) > MAX_CHILDREN) {
    throw overFileLimit('A list that holds no listings has', MAX_CHILDREN, 'items')
  }
  return node
}

export const createRootNode = (): TreeNode => ({ name: '', text: '', children: [] })

export function addValue(parent: TreeNode, name: string, value: unknown, depth = 0): void {
  if (depth > FILE_LIMITS.nesting)
    throw overFileLimit('A record nests', FILE_LIMITS.nesting, 'levels')
  if (Array.isArray(value)) {
    for (const item of value) addValue(parent, name, item, depth + 1)
  } else if (value && typeof value === 'object') {
    const node = addNode(parent, name)
    for (const [key, child] of Object.entries(value)) addValue(node, key, child, depth + 1)
  } else {
    addNode(parent, name, String(value ?? ''))
  }
}

// These elements list one photo in increasing sizes, and only the largest is kept.
const PHOTO_SIZE_LISTS = /^(jpe?g|webp|srcset)$/

/** A list within an item of a list stays together at that item's position. */
function addToList(
  lists: Map<number, string[]>,
  column: number,
  position: number,
  text: string
): void {
  const values = lists.get(column) ?? []
  values[position] = values[position] ? `${values[position]}, ${text}` : text
  lists.set(column, values)
}

type Branch = { path: string; column?: number; branches: Map<string, Branch> }

/** Turns records into rows, with a column such as "Media.MediaURL" for each path that has a value. */
export class RecordFlattener {
  readonly columns: string[] = []
  private readonly rootBranch: Branch = { path: '', branches: new Map() }

  /** Values from the same item of a list share a position in their cells, so they can be paired. */
  toCells(record: TreeNode): (string | undefined)[] {
    const cells: (string | undefined)[] = []
    const lists = new Map<number, string[]>()

    const visit = (node: TreeNode, trunk: Branch, slot: number): void => {
      const counts = new Map<string, number>()
      for (const { name } of node.children) counts.set(name, (counts.get(name) ?? 0) + 1)
      const positions = new Map<string, number>()
      for (const child of node.children) {
        if (
          PHOTO_SIZE_LISTS.test(child.name) &&
          child !== node.children.findLast(({ name }) => name === child.name)
        )
          continue
        const branch = this.getBranch(trunk, child.name)
        let position = slot
        if (slot < 0 && counts.get(child.name) !== 1) {
          position = positions.get(child.name) ?? 0
          positions.set(child.name, position + 1)
        }
        const text = child.text.trim()
        if (text) {
          const column = (branch.column ??= this.columns.push(branch.path) - 1)
          if (position < 0) cells[column] = text
          else addToList(lists, column, position, text)
        }
        if (child.children.length) visit(child, branch, position)
      }
    }
    visit(record, this.rootBranch, -1)

    for (const [column, values] of lists) cells[column] = values.join(LIST_SEPARATOR)
    return cells
  }

  private getBranch(trunk: Branch, name: string): Branch {
    let branch = trunk.branches.get(name)
    if (!branch) {
      const label = name.slice(0, 200).replace(/\p{Cc}/gu, '')
      branch = { path: trunk.path ? `${trunk.path}.${label}` : label, branches: new Map() }
      trunk.branches.set(name, branch)
    }
    return branch
  }
}
