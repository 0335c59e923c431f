import type { Template as Node } from 'liquidjs'

import { invalid, messageOf } from 'src/lib/errors'

import { fillIn, liquid } from './liquid'

export const MAX_WORDING = 1600

// Nothing here loops, assigns or reads a file, so the work is bounded by the wording's length.
const TAGS = ['if', 'elsif', 'else', 'endif', 'unless', 'endunless']
const FILTERS = ['default', 'upcase', 'downcase', 'capitalize', 'truncate']

const KEYWORD = 'cancel|yes'
const INVITATIONS = [
  // "Reply YES", "text us back with the word 'cancel'", "reply C to confirm or cancel to drop it"
  new RegExp(
    `\\b(?:reply|replying|respond|answer|text|texting|txt|send|type|say|write)\\b(?:\\W+(?:back|us|me|with|a|the|word|just|either|to this (?:text|message|number)))*\\W+(?:\\w+(?: (?:to|for) \\w+)?(?:,? or |, |/))?\\W?(${KEYWORD})\\b`,
    'i'
  ),
  // In capitals it reads as a keyword wherever it stands.
  /\b(CANCEL|YES)\b/,
]

/** The keyword that a text asks for, if any. Carriers act on these two themselves. */
export const invitedKeyword = (text: string): string | undefined =>
  INVITATIONS.map((pattern) => pattern.exec(text)?.[1].toUpperCase()).find(Boolean)

function checkInvitation(text: string): void {
  const keyword = invitedKeyword(text)
  if (!keyword) return
  const effect =
    keyword === 'YES' ? 'resubscribes people who opted out' : 'unsubscribes them from every text'
  throw new Error(`Do not ask people to reply ${keyword}: that word ${effect}.`)
}

function checkSyntax(wording: string): void {
  for (const [, tag] of wording.matchAll(/\{%-?\s*([^\s%]*)/g)) {
    if (!TAGS.includes(tag.replace(/-$/, ''))) {
      throw new Error(`{% ${tag} %} cannot be used. Only if, elsif, else and unless can.`)
    }
  }
  for (const [markup] of wording.matchAll(/\{[{%](?:"[^"]*"|'[^']*'|[^}])*/g)) {
    const code = markup.replace(/"[^"]*"|'[^']*'/g, '')
    if (/[.[(]/.test(code)) throw new Error('Write a placeholder as one name, such as {{ name }}.')
    for (const [, filter] of code.matchAll(/\|\s*([^\s:|]*)/g)) {
      if (FILTERS.includes(filter)) continue
      throw new Error(`The filter "${filter}" cannot be used. These can: ${FILTERS.join(', ')}.`)
    }
  }
}

async function checkPlaceholders(wording: string, known: string[]): Promise<void> {
  const engine = await liquid()
  let parsed: Node[]
  try {
    parsed = engine.parse(wording)
  } catch (error) {
    throw new Error(`A placeholder or condition is not complete: ${messageOf(error)}`)
  }
  const unknown = engine.variablesSync(parsed).find((name) => !known.includes(name))
  if (unknown) {
    throw new Error(`There is no placeholder {{ ${unknown} }}. Use one of: ${known.join(', ')}.`)
  }
  // Left as it is, "{name}" or "{{ first name }}" would reach a client half filled in.
  const stray = /(?<!\{)\{\s*\w+\s*\}|\{\{\s*\w+\s+\w[^}]*\}\}/.exec(wording)
  if (stray) throw new Error(`${stray[0]} is not a placeholder. Write one as {{ ${known[0]} }}.`)
}

/** Returns the text as it reads with the sample values, or refuses the wording with the reason. */
export async function checkWording(
  wording: string,
  samples: Record<string, string>
): Promise<string> {
  try {
    if (wording.length > MAX_WORDING) throw new Error('Use at most 1,600 characters.')
    checkSyntax(wording)
    await checkPlaceholders(wording, Object.keys(samples))
    const text = await fillIn(wording, samples)
    if (!text) throw new Error('Write the text.')
    if (text.length > MAX_WORDING) throw new Error('Filled in, it is over 1,600 characters.')
    // The wording itself too, for the branches that the samples do not take.
    checkInvitation(`${text}\n${wording.replace(/\{%.*?%\}/gs, '')}`)
    return text
  } catch (error) {
    throw invalid('wording', messageOf(error))
  }
}
