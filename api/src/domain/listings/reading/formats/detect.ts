import type { Warn } from 'src/lib/encoding'
import { openContent } from 'src/lib/tables/content'
import { unreadable } from 'src/lib/tables/limits'

import { growJson, growJsonLines, growXml } from './growth'
import { nestedFeed } from './nested'
import type { RawFeed } from './raw'
import { retsCompactFeed } from './retsCompact'
import { tableFeed } from './table'

const PREAMBLE = /^(?:\s|(?:\/\/|```)[^\r\n]*|\/\*[^]*?\*\/)*/
const JSON_START = /^(\{\s*(["}/]|$)|\[\s*([[{\]"/\d]|$))/
const JSON_LINES = /^\{[^\r\n]*\}[ \t]*[\r\n]\s*\{/
const WEB_PAGE = /^(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<(!doctype html|html|head|body|table)[\s>]/i
const RETS_REPLY = /<RETS[\s>]/

export async function openFeed(path: string, warn: Warn): Promise<RawFeed> {
  const content = await openContent({ path }, warn)
  if (content.kind === 'workbook') return tableFeed(content, warn)

  const { text } = content
  const start = content.start.replace(PREAMBLE, '')
  if (WEB_PAGE.test(start)) {
    await content.close()
    throw unreadable('The file is a web page, not a feed. Its address may need a login.')
  }
  if (JSON_LINES.test(start)) return nestedFeed('JSON Lines', text, growJsonLines)
  if (JSON_START.test(start)) return nestedFeed('JSON', text, growJson)
  if (!start.startsWith('<')) return tableFeed(content, warn)
  // A reply with almost no elements is an error or an empty result.
  const isCompact =
    RETS_REPLY.test(start) && (start.includes('<COLUMNS') || start.split('<').length < 8)
  return isCompact ? retsCompactFeed(text, warn) : nestedFeed('XML', text, growXml)
}
