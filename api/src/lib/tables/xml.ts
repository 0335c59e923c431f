import { decodeHTMLStrict } from 'entities'

import { truncatedFile, FILE_LIMITS, overFileLimit, unreadableFile } from './limits'

export type XmlAttributes = Record<string, string>

/** Names come without their namespace prefix. `text` is what the element holds directly. */
export type XmlHandlers = {
  open?: (name: string, attributes: XmlAttributes) => void
  close?: (name: string, text: string) => void
  /** Detects markup within a text, such as <br/>, whose words go to the enclosing element. */
  isInline?: (name: string) => boolean
}

export const toLocalName = (name: string): string => name.slice(name.indexOf(':') + 1)

// Feeds use HTML's entities without declaring them. Any other name stays as it is written, so
// nothing is ever fetched or expanded.
const ENTITIES = new Proxy<XmlAttributes>(
  {},
  { get: (_, name) => decodeHTMLStrict(`&${String(name)};`) }
)

// A bare "&" would swallow everything up to the next ";". Control characters are not XML at all.
const BARE_AMPERSAND_OR_CDATA = /<!\[CDATA\[[^]*?(?:\]\]>|$)|&(?!#\d+;|#x[\da-f]+;|[a-z]\w*;)/gi
const CONTROL =
  /[^\P{Cc}\t\n\r\x7f-\x9f]|&#(?:x0*(?:[0-8bcef]|1[\da-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));/giu

/** Returns where the text can be cut without splitting an entity or a CDATA section. */
function findSafeEnd(text: string): number {
  const section = text.lastIndexOf('<![CDATA[')
  return section > text.lastIndexOf(']]>') ? section : text.lastIndexOf('>') + 1
}

const repairXml = (text: string): string =>
  text.replace(CONTROL, '').replace(BARE_AMPERSAND_OR_CDATA, (s) => (s === '&' ? '&amp;' : s))

/** Calls the handlers, and after each chunk yields what they have put in `found`. */
export async function* walkXml<Item>(
  chunks: AsyncIterable<string>,
  handlers: XmlHandlers,
  found: Item[]
): AsyncGenerator<Item> {
  const { SaxesParser } = await import('saxes')
  const parser = new SaxesParser()
  parser.ENTITIES = ENTITIES
  const texts: string[] = []
  let hasEnded = false
  let lastTagAt = 0

  const addText = (text: string): void => {
    // The space between children would otherwise pile up in the root element.
    if (texts.length && (texts[texts.length - 1].length < 200 || text.trim())) {
      texts[texts.length - 1] += text
    }
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return
    throw unreadableFile('The XML declares its own entities, which are never fetched or expanded.')
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (texts.push('') > FILE_LIMITS.nesting)
      throw overFileLimit('The XML nests', FILE_LIMITS.nesting, 'levels')
    lastTagAt = parser.position
    if (!handlers.isInline?.(name)) handlers.open?.(toLocalName(name), attributes)
  })
  parser.on('closetag', ({ name }) => {
    const text = texts.pop() ?? ''
    if (handlers.isInline?.(name)) addText(` ${text} `)
    else handlers.close?.(toLocalName(name), text)
  })
  parser.on('error', ({ message }) => {
    if (hasEnded) throw truncatedFile('the XML stops before its closing tags')
    throw unreadableFile(
      `The XML is damaged at line ${parser.line}: ${message.replace(/^\S+ /, '')}`
    )
  })

  let pending = ''
  let written = 0
  for await (const chunk of chunks) {
    pending = written ? pending + chunk : (pending + chunk).trimStart()
    const end = findSafeEnd(pending)
    const text = repairXml(pending.slice(0, end))
    pending = pending.slice(end)
    parser.write(text)
    written += text.length
    if (written + pending.length - lastTagAt > FILE_LIMITS.recordCharacters) {
      throw overFileLimit('The XML has a value of', FILE_LIMITS.recordCharacters, 'characters')
    }
    yield* found.splice(0)
  }
  hasEnded = true
  parser.write(repairXml(pending)).close()
  yield* found.splice(0)
}
