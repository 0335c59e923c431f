import { invalid, getErrorMessage } from 'src/lib/errors'
import { type SmsSize, MAX_SMS_LENGTH, measureSms } from 'src/lib/smsSegments'

import { renderLiquid } from './liquid'
import { validateLiquid } from './validateLiquid'

const ASKS_FOR_REPLY =
  /\b(?:reply(?:ing)?|respond|answer|text(?:ing)?|txt|send|type|say|write)\b(?:\W+(?:back|us|me|with|a|the|word|just|either|to this (?:text|message|number)))*\W+/
    .source
const OR = /(?:,? or |, |\/)\W?/.source

const KEYWORD_PROMPTS = [
  // This matches "Text us back with the word 'cancel'" and "answer no or yes".
  new RegExp(`${ASKS_FOR_REPLY}(?:\\w+${OR})?(cancel|yes)\\b`, 'i'),
  // This matches "Reply C to confirm or cancel to drop it", but not "reply R to move or cancel".
  new RegExp(`${ASKS_FOR_REPLY}\\w+ (?:to|for) \\w+${OR}(cancel|yes)\\W+(?:to|for|if)\\b`, 'i'),
  // In upper case, the word reads as a keyword anywhere in the text.
  /\b(CANCEL|YES)\b/,
]

/** Returns CANCEL or YES if the text asks for that reply. Carriers act on those two themselves. */
const findPromptedKeyword = (text: string): string | undefined =>
  KEYWORD_PROMPTS.map((pattern) => pattern.exec(text)?.[1].toUpperCase()).find(Boolean)

function rejectKeywordPrompt(text: string): void {
  const keyword = findPromptedKeyword(text)
  if (!keyword) return
  const effect =
    keyword === 'YES' ? 'resubscribes people who opted out' : 'unsubscribes them from every text'
  throw new Error(`Do not ask people to reply ${keyword}: that word ${effect}.`)
}

type TemplatePreview = ({ text: string } & SmsSize) | { problem: string }

/** Returns the text rendered with the sample values, or the reason why the template is invalid. */
export async function previewTemplate(
  source: string,
  samples: Record<string, string>
): Promise<TemplatePreview> {
  try {
    if (source.length > MAX_SMS_LENGTH) throw new Error('Use at most 1,600 characters.')
    await validateLiquid(source, Object.keys(samples))
    const text = await renderLiquid(source, samples)
    if (!text) throw new Error('Write the text.')
    if (text.length > MAX_SMS_LENGTH) throw new Error('Filled in, it is over 1,600 characters.')
    // The source is checked too, to cover branches that the sample values do not take.
    rejectKeywordPrompt(`${text}\n${source.replace(/\{%.*?%\}/gs, '')}`)
    return { text, ...measureSms(text) }
  } catch (error) {
    return { problem: getErrorMessage(error) }
  }
}

export async function validateTemplate(
  source: string,
  samples: Record<string, string>
): Promise<void> {
  const preview = await previewTemplate(source, samples)
  if ('problem' in preview) throw invalid('wording', preview.problem)
}
