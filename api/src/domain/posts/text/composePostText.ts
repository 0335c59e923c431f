import type { PostEvent } from '@prisma/client'

import { renderLiquid } from 'src/domain/templates'
import { socialProviders } from 'src/providers/social'
import type { Network } from 'src/providers/social/provider'

import { getShortestPostTemplate } from './builtInTemplates'
import type { PostValues } from './placeholderValues'

/** These values are left out, in this order, until the text fits. */
const OPTIONAL_VALUES: (keyof PostValues)[] = [
  'description',
  'features',
  'hashtags',
  'agent',
  'facts',
]

/** Returns the reason why the network would reject this text, or null. */
export async function findNetworkTextProblem(
  network: Network,
  text: string
): Promise<string | null> {
  const { label, limits, measureLength, findTextProblem } = socialProviders[network]
  const length = await measureLength(text)
  if (length <= limits.maxLength) return findTextProblem?.(text) ?? null
  return `${label} counts this as ${length} characters and allows ${limits.maxLength}.`
}

export const includesIgnoringCase = (text: string, words: string): boolean =>
  text.toLowerCase().includes(words.toLowerCase())

async function renderText(template: string, values: PostValues): Promise<string> {
  // A line with only empty placeholders is removed. A blank line in the template is kept.
  const marked = template.replace(/^(?=.*\{\{)/gm, '\0')
  const text = (await renderLiquid(marked, values))
    .replace(/^\0+[ \t]*(\n|$(?![\s\S]))/gm, '')
    .replace(/\0|[ \t]+$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
  // Advertising rules require the brokerage's name, even if the template leaves it out.
  return includesIgnoringCase(text, values.brokerage) ? text : `${text}\n${values.brokerage}`
}

/** Returns the longest text that the network accepts. The same arguments give the same text. */
export async function composePostText(
  network: Network,
  event: PostEvent,
  template: string,
  values: PostValues
): Promise<string> {
  const remaining = { ...values }
  for (const omitted of [null, ...OPTIONAL_VALUES]) {
    if (omitted) remaining[omitted] = ''
    const text = await renderText(template, remaining)
    if (!(await findNetworkTextProblem(network, text))) return text
  }
  return renderText(getShortestPostTemplate(event), values)
}
