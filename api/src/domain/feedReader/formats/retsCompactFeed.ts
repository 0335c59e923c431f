import type { Warn } from 'src/lib/encoding'
import { unreadableFile } from 'src/lib/tables/limits'
import { type XmlAttributes, walkXml } from 'src/lib/tables/xml'

import { toUniqueColumnNames, type RawFeed, type RawRecord } from './rawFeed'

// These codes mean success, no records found, and that the server capped the rows.
const ACCEPTED_REPLY = /^(0+|20201|20208)$/

export function readRetsCompactFeed(text: AsyncIterable<string>, warn: Warn): RawFeed {
  const columns: string[] = []
  const found: RawRecord[] = []
  let separator = '\t'
  let isFramed = true

  function open(name: string, { ReplyCode, ReplyText = '', value }: XmlAttributes): void {
    if (ReplyCode && !ACCEPTED_REPLY.test(ReplyCode)) {
      throw unreadableFile(`The file is a RETS error, ${ReplyCode}: ${ReplyText.slice(0, 200)}`)
    }
    if (name === 'DELIMITER' && value) separator = String.fromCharCode(parseInt(value, 16))
    if (name === 'MAXROWS')
      warn('The RETS server did not send all rows, so the file is incomplete.')
  }

  function close(name: string, content: string): void {
    if (name !== 'COLUMNS' && name !== 'DATA') return
    if (name === 'COLUMNS') isFramed = content.startsWith(separator)
    const pieces = content.split(separator).map((cell) => cell.trim())
    const cells = isFramed ? pieces.slice(1) : pieces
    if (name === 'COLUMNS') {
      columns.splice(0, Infinity, ...toUniqueColumnNames(cells.at(-1) ? cells : cells.slice(0, -1)))
      return
    }
    const extra = cells.length - columns.length
    const fits = extra === 0 || (extra === 1 && !cells.at(-1))
    const problem = `The row does not have the ${columns.length} values that the header names.`
    found.push({ cells, problem: fits ? undefined : problem })
  }

  return { format: 'RETS COMPACT', columns, records: walkXml(text, { open, close }, found) }
}
