import type { FeedField } from '../mapping/fields/allFields'
import { findFieldsByName } from '../mapping/matchColumnName'

import type { TreeNode } from './tree'

/** Lists the names that lead from the root to the records. */
export type RecordPath = string[]

const ITEMS_EXAMINED = 5
const CORE_FIELDS: FeedField[] = ['ListPrice', 'ClosePrice', 'LeaseAmount', 'BedroomsTotal']
const ADDRESS_FIELDS: FeedField[] = ['UnparsedAddress', 'StreetName', 'City', 'PostalCode']

function groupByName(nodes: TreeNode[]): TreeNode[][] {
  const groups = new Map<string, TreeNode[]>()
  for (const node of nodes) {
    if (!groups.get(node.name)?.push(node)) groups.set(node.name, [node])
  }
  return [...groups.values()]
}

/** Collects the fields that the names inside these nodes match. */
function collectFields(
  nodes: TreeNode[],
  parent = '',
  found = new Set<FeedField>()
): Set<FeedField> {
  for (const group of groupByName(nodes).slice(0, 1000)) {
    const { name } = group[0]
    for (const field of findFieldsByName(parent ? `${parent}.${name}` : name)) found.add(field)
    for (const node of group.slice(0, ITEMS_EXAMINED)) collectFields(node.children, name, found)
  }
  return found
}

const hasAny = (fields: Set<FeedField>, wanted: FeedField[]): boolean =>
  wanted.some((f) => fields.has(f))
const describesHome = (fields: Set<FeedField>): boolean =>
  hasAny(fields, CORE_FIELDS) && fields.size >= 2

export function isListingNode(node: TreeNode): boolean {
  const fields = collectFields(node.children)
  return hasAny(fields, CORE_FIELDS) && hasAny(fields, ADDRESS_FIELDS) && fields.size >= 3
}

const isList = (group: TreeNode[]): boolean => group.length > 1 || group[0].list === 'item'
const sampleChildren = (group: TreeNode[]): TreeNode[] =>
  group.slice(0, ITEMS_EXAMINED).flatMap((node) => node.children)

/** Descends through wrapper elements for as long as no listing field is left outside. */
function findPathThroughWrappers(nodes: TreeNode[], isInList: boolean): RecordPath {
  const [best] = groupByName(nodes)
    .slice(0, 1000)
    .map((group) => ({ group, fields: collectFields(sampleChildren(group)) }))
    .filter(({ fields }) => describesHome(fields))
    .sort((a, b) => +isList(b.group) - +isList(a.group) || b.fields.size - a.fields.size)
  if (!best) return []

  const { group, fields } = best
  const others = nodes.filter((node) => node.name !== group[0].name)
  const peers = new Set(
    others
      .slice(0, 1000)
      .filter(isListingNode)
      .map(({ name }) => name)
  )
  const rest = collectFields(others.slice(0, 1000).filter(({ name }) => !peers.has(name)))
  const [fullest] = group
    .slice(0, ITEMS_EXAMINED)
    .sort((a, b) => b.children.length - a.children.length)
  const inner = findPathThroughWrappers(fullest.children, isInList || isList(group))
  const containsList = isList(group) || (isInList && inner.length > 0)
  const isWrapper = containsList
    ? !(hasAny(rest, CORE_FIELDS) && hasAny(rest, ADDRESS_FIELDS) && rest.size >= fields.size / 2)
    : !isInList && (inner.length > 0 || peers.size > 0 || [...rest].every((f) => fields.has(f)))
  if (!isWrapper || (!isList(group) && hasAny(rest, CORE_FIELDS) && hasAny(rest, ADDRESS_FIELDS)))
    return []
  return [group[0].name, ...inner]
}

/**
 * Finds the list with the most values, which most likely holds the records when no name matches.
 */
function findLargestList(nodes: TreeNode[]): { path: RecordPath; values: number } {
  let best = { path: [] as RecordPath, values: 0 }
  for (const group of groupByName(nodes)) {
    const inner = findLargestList(sampleChildren(group))
    const own = isList(group) ? group.reduce((sum, node) => sum + node.children.length, 0) : 0
    const values = Math.max(own, inner.values)
    if (values > best.values) {
      best = { path: [group[0].name, ...(own >= inner.values ? [] : inner.path)], values }
    }
  }
  return best
}

export const findRecordPathByNames = (root: TreeNode): RecordPath =>
  findPathThroughWrappers(root.children, false)
export const findRecordPathBySize = (root: TreeNode): RecordPath =>
  findLargestList(root.children).path
