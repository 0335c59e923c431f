import { MEGABYTE } from 'src/lib/bytes'
import { overSizeLimit, unreadableFile } from 'src/lib/tables/limits'

import {
  isListingNode,
  findRecordPathBySize,
  findRecordPathByNames,
  type RecordPath,
} from './findRecordPath'
import type { RawFeed, RawRecord } from './rawFeed'
import type { TreeStreamer } from './streamToTree'
import { addValue, RecordFlattener, createRootNode, type TreeNode } from './tree'

const LOOKAHEAD = MEGABYTE
const MAX_WITHOUT_RECORD = 8 * MEGABYTE
const CONTAINER_NAME = /^(value|data|d|results?|items|records|bundle|rows|)$|listing|propert/i

/** Yields the finished records, and removes every finished node from the tree. */
function* takeRecords(parent: TreeNode, [name, ...below]: RecordPath): Generator<TreeNode> {
  const { children } = parent
  parent.children = children.filter((node) => node.isOpen)
  for (const node of children) {
    if (node.problem) {
      yield node
    } else if (below.length > 0) {
      if (node.name === name) yield* takeRecords(node, below)
    } else if (!node.isOpen && node.children.length > 0) {
      // Some feeds name each record after its kind or its number.
      if (node.name === name || isListingNode(node)) yield node
    }
  }
}

function isEmptyFeed({ name, list, text, children }: TreeNode, isXml: boolean): boolean {
  const isBare =
    isXml && name !== '' && !text.trim() && children.every((child) => child.text.trim())
  const isEmpty = list === 'empty' || isBare
  return (
    (isEmpty && CONTAINER_NAME.test(name)) || children.some((child) => isEmptyFeed(child, isXml))
  )
}

/** Streams the records of a JSON or XML document, wherever in it they are. */
export function readNestedFeed(
  format: string,
  text: AsyncIterable<string>,
  streamToTree: TreeStreamer
): RawFeed {
  const flattener = new RecordFlattener()
  const root = createRootNode()
  const asRecord = (node: TreeNode): RawRecord => ({
    cells: flattener.toCells(node),
    problem: node.problem,
  })

  async function* records(): AsyncGenerator<RawRecord> {
    let path: RecordPath = []
    let bufferedSize = 0
    let nextSearchAt = LOOKAHEAD
    for await (const size of streamToTree(text, root)) {
      bufferedSize += size
      if (path.length === 0 && bufferedSize >= nextSearchAt) {
        path = findRecordPathByNames(root)
        if (path.length === 0 && bufferedSize >= MAX_WITHOUT_RECORD / 2)
          path = findRecordPathBySize(root)
        nextSearchAt *= 2
      }
      for (const node of path.length ? takeRecords(root, path) : []) {
        bufferedSize = 0
        yield asRecord(node)
      }
      if (bufferedSize > MAX_WITHOUT_RECORD) {
        throw overSizeLimit(
          `A part of the ${format} without a complete listing is`,
          MAX_WITHOUT_RECORD
        )
      }
    }

    if (path.length === 0) path = findRecordPathByNames(root)
    if (path.length === 0 && isEmptyFeed(root, format === 'XML')) return
    if (path.length === 0) path = findRecordPathBySize(root)
    if (path.length === 0)
      throw unreadableFile(`This ${format} is not a feed: it holds no listings.`)
    for (const node of takeRecords(root, path)) yield asRecord(node)
  }
  return { format, columns: flattener.columns, records: records() }
}

/** Reads records that an API client has already fetched and parsed. */
export function readObjectFeed(objects: AsyncIterable<unknown>): RawFeed {
  const flattener = new RecordFlattener()
  async function* records(): AsyncGenerator<RawRecord> {
    for await (const object of objects) {
      const root = createRootNode()
      addValue(root, '', object)
      for (const node of root.children) yield { cells: flattener.toCells(node) }
    }
  }
  return { format: 'API', columns: flattener.columns, records: records() }
}
