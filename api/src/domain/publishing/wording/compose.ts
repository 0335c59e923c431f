import type { PostEvent } from '@prisma/client'

import { fillIn } from 'src/domain/templates/liquid'
import { providers } from 'src/providers/social'
import type { Network } from 'src/providers/social/provider'

import { shortestWording } from './builtIn'
import type { PostValues } from './values'

/** These values are left out, in this order, until the text fits. */
const DISPENSABLE: (keyof PostValues)[] = ['description', 'features', 'hashtags', 'agent', 'facts']

/** Returns the reason why the network would reject this text, or null. */
export async function refusalOf(network: Network, text: string): Promise<string | null> {
  const { label, limits, measureLength, findTextProblem } = providers[network]
  const length = await measureLength(text)
  if (length <= limits.maxLength) return findTextProblem?.(text) ?? null
  return `${label} counts this as ${length} characters and allows ${limits.maxLength}.`
}

export const mentions = (text: string, words: string): boolean =>
  text.toLowerCase().includes(words.toLowerCase())

async function render(template: string, values: PostValues): Promise<string> {
  // A line with only empty placeholders is removed. A blank line in the template is kept.
  const marked = template.replace(/^(?=.*\{\{)/gm, '\0')
  const text = (await fillIn(marked, values))
    .replace(/^\0+[ \t]*(\n|$(?![\s\S]))/gm, '')
    .replace(/\0|[ \t]+$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
  // Advertising rules require the brokerage's name, even if the template leaves it out.
  return mentions(text, values.brokerage) ? text : `${text}\n${values.brokerage}`
}

/** Returns the longest text that the network accepts. The same arguments give the same text. */
export async function compose(
  network: Network,
  event: PostEvent,
  template: string,
  values: PostValues
): Promise<string> {
  const remaining = { ...values }
  for (const omitted of [null, ...DISPENSABLE]) {
    if (omitted) remaining[omitted] = ''
    const text = await render(template, remaining)
    if (!(await refusalOf(network, text))) return text
  }
  return render(shortestWording(event), values)
}
