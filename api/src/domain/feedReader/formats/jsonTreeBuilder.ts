import type { UserError } from 'src/lib/errors'
import { truncatedFile, FILE_LIMITS, overFileLimit, unreadableFile } from 'src/lib/tables/limits'

import { addNode, type TreeNode } from './tree'

/*
 * JSON.parse needs the whole file, rounds the long numbers that MLSs use as keys, and rejects the
 * NaN that Python writes. This keeps numbers as written, and allows comments and trailing commas.
 */

const TOKEN =
  /\s*(?:([{}[\],:])|("[^"\\]*(?:\\[^][^"\\]*)*")|([-+\w.]+)|(?:\/\/|```)[^\r\n]*|\/\*[^]*?\*\/|$)/y
const SCALAR = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|true|false|null|NaN|-?Infinity)$/

type ExpectedToken = 'key' | 'colon' | 'value' | 'comma'
type Frame = { node: TreeNode; name: string; closer: string; count: number; next: ExpectedToken }

export class JsonTreeBuilder {
  private readonly frames: Frame[]
  private pending = ''
  private tokenAt = 0

  constructor(
    root: TreeNode,
    private line = 1
  ) {
    this.frames = [{ node: root, name: '', closer: '', count: 0, next: 'value' }]
  }

  write(chunk: string, isLast = false): void {
    const text = (this.pending += chunk)
    for (this.tokenAt = 0; this.tokenAt < text.length; this.tokenAt = TOKEN.lastIndex) {
      TOKEN.lastIndex = this.tokenAt
      const match = TOKEN.exec(text)
      if (!match && !/^\s*["/`]/.test(text.slice(this.tokenAt)))
        throw this.damaged('a stray character')
      if (!match || (!isLast && TOKEN.lastIndex === text.length)) break
      if (match[1]) this.punctuation(match[1])
      else if (match[2]) this.string(match[2])
      else if (match[3] && (TOKEN.lastIndex < text.length || this.frames.length === 1))
        this.scalar(match[3])
    }
    this.line = this.currentLine()
    this.pending = text.slice(this.tokenAt)
    if (this.pending.length > FILE_LIMITS.recordCharacters) {
      throw overFileLimit(
        `Line ${this.line} has a value of`,
        FILE_LIMITS.recordCharacters,
        'characters'
      )
    }
    if (isLast && (this.frames.length > 1 || this.pending)) {
      throw truncatedFile(`the JSON stops on line ${this.line}, before its closing brackets`)
    }
  }

  private currentLine(): number {
    return this.line + this.pending.slice(0, this.tokenAt).split('\n').length - 1
  }

  private damaged(found: string): UserError {
    const gap = /^\s*/.exec(this.pending.slice(this.tokenAt))?.[0] ?? ''
    const line = this.currentLine() + gap.split('\n').length - 1
    return unreadableFile(`The JSON is damaged on line ${line}: ${found} is out of place.`)
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1]
  }

  private startValue(found: string): Frame {
    const { frame } = this
    if (frame.next !== 'value') throw this.damaged(found)
    if (frame.closer) frame.next = 'comma'
    frame.count++
    return frame
  }

  private add(frame: Frame, text: string): TreeNode {
    const node = addNode(frame.node, frame.name, text)
    if (frame.closer === ']') node.list = 'item'
    return node
  }

  private scalar(word: string): void {
    if (!SCALAR.test(word)) throw this.damaged('a word without quotes')
    this.add(this.startValue('a value'), word === 'null' ? '' : word)
  }

  private string(quoted: string): void {
    let text = quoted.slice(1, -1)
    if (text.includes('\\')) {
      try {
        text = JSON.parse(quoted.replace(/\p{Cc}/gu, ' '))
      } catch {
        throw this.damaged('a backslash')
      }
    }
    if (this.frame.next === 'key') Object.assign(this.frame, { name: text, next: 'colon' })
    else this.add(this.startValue('a quoted text'), text)
  }

  private punctuation(mark: string): void {
    const { frame, frames } = this
    const start: ExpectedToken = frame.closer === '}' ? 'key' : 'value'
    if (mark === '{' || mark === '[') {
      if (frames.length > FILE_LIMITS.nesting)
        throw overFileLimit('The JSON nests', FILE_LIMITS.nesting, 'levels')
      this.startValue(`"${mark}"`)
      const node = mark === '[' ? frame.node : Object.assign(this.add(frame, ''), { isOpen: true })
      const [closer, next] = mark === '[' ? ([']', 'value'] as const) : (['}', 'key'] as const)
      frames.push({ node, name: frame.name, closer, count: 0, next })
    } else if (mark === ':' && frame.next === 'colon') {
      frame.next = 'value'
    } else if (mark === ',' && frame.next === 'comma') {
      frame.next = start
    } else if (mark === frame.closer && (frame.next === 'comma' || frame.next === start)) {
      if (mark === '}') frame.node.isOpen = false
      else if (frame.count === 0) addNode(frame.node, frame.name).list = 'empty'
      frames.pop()
    } else {
      throw this.damaged(`"${mark}"`)
    }
  }
}
