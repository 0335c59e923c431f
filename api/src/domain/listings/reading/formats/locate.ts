import type { Field } from '../mapping/fields'
import { namedFields } from '../mapping/names'

import type { TreeNode } from './tree'

/** Lists the names that lead from the root to the records. */
export type RecordPath = string[]

const ITEMS_EXAMINED = 5
const CORE: Field[] = ['ListPrice', 'ClosePrice', 'LeaseAmount', 'BedroomsTotal']
const PLACE: Field[] = ['UnparsedAddress', 'StreetName', 'City', 'PostalCode']

function groupsOf(nodes: TreeNode[]): TreeNode[][] {
  const groups = new Map<string, TreeNode[]>()
  for (const node of nodes) {
    if (!groups.get(node.name)?.push(node)) groups.set(node.name, [node])
  }
  return [...groups.values()]
}

/** Collects the fields that the names inside these nodes match. */
function fieldsIn(nodes: TreeNode[], parent = '', found = new Set<Field>()): Set<Field> {
  for (const group of groupsOf(nodes).slice(0, 1000)) {
    const { name } = group[0]
    for (const field of namedFields(parent ? `${parent}.${name}` : name)) found.add(field)
    for (const node of group.slice(0, ITEMS_EXAMINED)) fieldsIn(node.children, name, found)
  }
  return found
}

const hasAny = (fields: Set<Field>, wanted: Field[]): boolean => wanted.some((f) => fields.has(f))
const describesHome = (fields: Set<Field>): boolean => hasAny(fields, CORE) && fields.size >= 2

export function isListing(node: TreeNode): boolean {
  const fields = fieldsIn(node.children)
  return hasAny(fields, CORE) && hasAny(fields, PLACE) && fields.size >= 3
}

const isList = (group: TreeNode[]): boolean => group.length > 1 || group[0].list === 'item'
const childrenOf = (group: TreeNode[]): TreeNode[] =>
  group.slice(0, ITEMS_EXAMINED).flatMap((node) => node.children)

/** Descends through wrapper elements for as long as no listing field is left outside. */
function descend(nodes: TreeNode[], isInList: boolean): RecordPath {
  const [best] = groupsOf(nodes)
    .slice(0, 1000)
    .map((group) => ({ group, fields: fieldsIn(childrenOf(group)) }))
    .filter(({ fields }) => describesHome(fields))
    .sort((a, b) => +isList(b.group) - +isList(a.group) || b.fields.size - a.fields.size)
  if (!best) return []

  const { group, fields } = best
  const others = nodes.filter((node) => node.name !== group[0].name)
  const peers = new Set(
    others
      .slice(0, 1000)
      .filter(isListing)
      .map(({ name }) => name)
  )
  const rest = fieldsIn(others.slice(0, 1000).filter(({ name }) => !peers.has(name)))
  const [fullest] = group
    .slice(0, ITEMS_EXAMINED)
    .sort((a, b) => b.children.length - a.children.length)
  const inner = descend(fullest.children, isInList || isList(group))
  const holdsList = isList(group) || (isInList && inner.length > 0)
  const isWrapper = holdsList
    ? !(hasAny(rest, CORE) && hasAny(rest, PLACE) && rest.size >= fields.size / 2)
    : !isInList && (inner.length > 0 || peers.size > 0 || [...rest].every((f) => fields.has(f)))
  if (!isWrapper || (!isList(group) && hasAny(rest, CORE) && hasAny(rest, PLACE))) return []
  return [group[0].name, ...inner]
}

/**
 * Finds the list with the most values, which most likely holds the records when no name matches.
 */
function fullestList(nodes: TreeNode[]): { path: RecordPath; values: number } {
  let best = { path: [] as RecordPath, values: 0 }
  for (const group of groupsOf(nodes)) {
    const inner = fullestList(childrenOf(group))
    const own = isList(group) ? group.reduce((sum, node) => sum + node.children.length, 0) : 0
    const values = Math.max(own, inner.values)
    if (values > best.values) {
      best = { path: [group[0].name, ...(own >= inner.values ? [] : inner.path)], values }
    }
  }
  return best
}

export const namedRecordPath = (root: TreeNode): RecordPath => descend(root.children, false)
export const likeliestRecordPath = (root: TreeNode): RecordPath => fullestList(root.children).path
