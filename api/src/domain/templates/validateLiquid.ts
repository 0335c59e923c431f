import type { Template as Node } from 'liquidjs'

import { getErrorMessage } from 'src/lib/errors'

import { loadLiquid } from './liquid'

// These tags cannot loop, assign or read a file, so the template's length bounds the work.
const ALLOWED_TAGS = ['if', 'elsif', 'else', 'endif', 'unless', 'endunless']
const ALLOWED_FILTERS = ['default', 'upcase', 'downcase', 'capitalize', 'truncate']

function validateSyntax(source: string): void {
  for (const [, tag] of source.matchAll(/\{%-?\s*([^\s%]*)/g)) {
    if (!ALLOWED_TAGS.includes(tag.replace(/-$/, ''))) {
      throw new Error(`{% ${tag} %} cannot be used. Only if, elsif, else and unless can.`)
    }
  }
  for (const [markup] of source.matchAll(/\{[{%](?:"[^"]*"|'[^']*'|[^}])*/g)) {
    const code = markup.replace(/"[^"]*"|'[^']*'/g, '')
    if (/[.[(]/.test(code)) throw new Error('Write a placeholder as one name, such as {{ name }}.')
    for (const [, filter] of code.matchAll(/\|\s*([^\s:|]*)/g)) {
      if (ALLOWED_FILTERS.includes(filter)) continue
      throw new Error(
        `The filter "${filter}" cannot be used. These can: ${ALLOWED_FILTERS.join(', ')}.`
      )
    }
  }
}

async function validatePlaceholders(source: string, known: string[]): Promise<void> {
  const engine = await loadLiquid()
  let parsed: Node[]
  try {
    parsed = engine.parse(source)
  } catch (error) {
    throw new Error(`A placeholder or condition is not complete: ${getErrorMessage(error)}`)
  }
  const unknown = engine.variablesSync(parsed).find((name) => !known.includes(name))
  if (unknown) {
    throw new Error(`There is no placeholder {{ ${unknown} }}. Use one of: ${known.join(', ')}.`)
  }
  // Otherwise "{name}" or "{{ first name }}" would reach a client without being filled in.
  const stray = /(?<!\{)\{\s*\w+\s*\}|\{\{\s*\w+\s+\w[^}]*\}\}/.exec(source)
  if (stray) throw new Error(`${stray[0]} is not a placeholder. Write one as {{ ${known[0]} }}.`)
}

/** Throws an error that says what is wrong with the template, if anything is. */
export async function validateLiquid(source: string, placeholders: string[]): Promise<void> {
  validateSyntax(source)
  await validatePlaceholders(source, placeholders)
}
