import { getErrorMessage, UserError } from 'src/lib/errors'
import { FILE_LIMITS, overFileLimit } from 'src/lib/tables/limits'
import { type XmlAttributes, toLocalName, walkXml } from 'src/lib/tables/xml'

import { JsonTreeBuilder } from './jsonTreeBuilder'
import { addNode, createRootNode, type TreeNode } from './tree'

/** Adds a document to `root` chunk by chunk, and yields the length of each chunk. */
export type TreeStreamer = (text: AsyncIterable<string>, root: TreeNode) => AsyncIterable<number>

export const streamJsonToTree: TreeStreamer = async function* (text, root) {
  const builder = new JsonTreeBuilder(root)
  for await (const chunk of text) {
    builder.write(chunk)
    yield chunk.length
  }
  builder.write('', true)
}

function addJsonLine(root: TreeNode, text: string, line: number, isLast: boolean): void {
  const parsed = createRootNode()
  try {
    new JsonTreeBuilder(parsed, line).write(`${text}${isLast ? '' : ' '}`, true)
    for (const node of parsed.children) root.children.push(node)
  } catch (error) {
    if (isLast || !(error instanceof UserError) || error.code === 'too_large') throw error
    const isDamaged = getErrorMessage(error).includes('damaged')
    addNode(root, '').problem = isDamaged
      ? getErrorMessage(error)
      : `Line ${line} is not complete JSON.`
  }
}

/** Reports a damaged line as one bad record, but throws if the last line is unfinished. */
export const streamJsonLinesToTree: TreeStreamer = async function* (text, root) {
  let pending = ''
  let line = 0
  for await (const chunk of text) {
    const lines = (pending + chunk).split(/\r\n?|\n/)
    pending = lines.pop() ?? ''
    for (const whole of lines) addJsonLine(root, whole, ++line, false)
    if (pending.length > FILE_LIMITS.recordCharacters) {
      throw overFileLimit(`Line ${line + 1} has`, FILE_LIMITS.recordCharacters, 'characters')
    }
    yield chunk.length
  }
  addJsonLine(root, pending, line + 1, true)
}

// In an element such as <field name="Price">, the attribute is the real name.
const GENERIC_ELEMENT = /^(field|column|col|attribute|attr|component|value|data)$/i
const MARKUP_ELEMENT = /^(p|br|b|i|u|em|strong|span|div|ul|ol|li)$/i

export const streamXmlToTree: TreeStreamer = (text, root) => {
  const open = [root]
  const sizes: number[] = []
  async function* measured(): AsyncGenerator<string> {
    for await (const chunk of text) {
      sizes.push(chunk.length)
      yield chunk
    }
  }

  function onOpen(element: string, attributes: XmlAttributes): void {
    const isNamed = GENERIC_ELEMENT.test(element) && Boolean(attributes.name)
    const node = addNode(open[open.length - 1], isNamed ? attributes.name : element)
    node.isOpen = true
    open.push(node)
    for (const [name, value] of Object.entries(attributes)) {
      if (!/^(xmlns|xsi:|xml:)/.test(name) && !(isNamed && name === 'name')) {
        addNode(node, toLocalName(name), value)
      }
    }
  }
  function onClose(_element: string, content: string): void {
    Object.assign(open.pop() ?? {}, { text: content, isOpen: false })
  }
  const isInline = (element: string): boolean => open.length > 3 && MARKUP_ELEMENT.test(element)
  return walkXml(measured(), { open: onOpen, close: onClose, isInline }, sizes)
}
