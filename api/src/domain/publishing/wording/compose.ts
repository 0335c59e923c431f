import type { PostEvent } from '@prisma/client'

import { fillIn } from 'src/domain/templates/liquid'
import { providers } from 'src/providers/social'
import type { Network } from 'src/providers/social/provider'

import { shortestWording } from './builtIn'
import type { PostValues } from './values'

/** What a text that is too long gives up, in this order. */
const DISPENSABLE: (keyof PostValues)[] = ['description', 'features', 'hashtags', 'agent', 'facts']

/** Why the network would refuse this text, if it would. */
export async function refusalOf(network: Network, text: string): Promise<string | null> {
  const { label, limits, measure, objectTo } = providers[network]
  const length = await measure(text)
  if (length <= limits.maxLength) return objectTo?.(text) ?? null
  return `${label} counts this as ${length} characters and allows ${limits.maxLength}.`
}

export const mentions = (text: string, words: string): boolean =>
  text.toLowerCase().includes(words.toLowerCase())

async function render(wording: string, values: PostValues): Promise<string> {
  // A line that holds only empty placeholders goes; a blank line that was written stays.
  const marked = wording.replace(/^(?=.*\{\{)/gm, '\0')
  const text = (await fillIn(marked, values))
    .replace(/^\0+[ \t]*(\n|$(?![\s\S]))/gm, '')
    .replace(/\0|[ \t]+$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
  // Advertising rules want the brokerage named, whatever the wording says.
  return mentions(text, values.brokerage) ? text : `${text}\n${values.brokerage}`
}

/** The fullest text that the network accepts. The same arguments always give the same text. */
export async function compose(
  network: Network,
  event: PostEvent,
  wording: string,
  values: PostValues
): Promise<string> {
  const left = { ...values }
  for (const givenUp of [null, ...DISPENSABLE]) {
    if (givenUp) left[givenUp] = ''
    const text = await render(wording, left)
    if (!(await refusalOf(network, text))) return text
  }
  return render(shortestWording(event), values)
}
