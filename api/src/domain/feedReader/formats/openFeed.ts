import type { Warn } from 'src/lib/encoding'
import { unreadableFile } from 'src/lib/tables/limits'
import { openContent } from 'src/lib/tables/openContent'

import { readNestedFeed } from './nestedFeed'
import type { RawFeed } from './rawFeed'
import { readRetsCompactFeed } from './retsCompactFeed'
import { streamJsonToTree, streamJsonLinesToTree, streamXmlToTree } from './streamToTree'
import { readTableFeed } from './tableFeed'

const PREAMBLE = /^(?:\s|(?:\/\/|```)[^\r\n]*|\/\*[^]*?\*\/)*/
const JSON_START = /^(\{\s*(["}/]|$)|\[\s*([[{\]"/\d]|$))/
const JSON_LINES = /^\{[^\r\n]*\}[ \t]*[\r\n]\s*\{/
const WEB_PAGE = /^(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<(!doctype html|html|head|body|table)[\s>]/i
const RETS_REPLY = /<RETS[\s>]/

export async function openFeed(path: string, warn: Warn): Promise<RawFeed> {
  const content = await openContent({ path }, warn)
  if (content.kind === 'workbook') return readTableFeed(content, warn)

  const { text } = content
  const start = content.start.replace(PREAMBLE, '')
  if (WEB_PAGE.test(start)) {
    await content.close()
    throw unreadableFile('The file is a web page, not a feed. Its address may need a login.')
  }
  if (JSON_LINES.test(start)) return readNestedFeed('JSON Lines', text, streamJsonLinesToTree)
  if (JSON_START.test(start)) return readNestedFeed('JSON', text, streamJsonToTree)
  if (!start.startsWith('<')) return readTableFeed(content, warn)
  // A reply with almost no elements is an error or an empty result.
  const isCompact =
    RETS_REPLY.test(start) && (start.includes('<COLUMNS') || start.split('<').length < 8)
  return isCompact ? readRetsCompactFeed(text, warn) : readNestedFeed('XML', text, streamXmlToTree)
}
