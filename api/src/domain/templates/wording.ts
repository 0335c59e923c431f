import { type BodySize, MAX_BODY_LENGTH, measureBody } from 'src/domain/messaging/segments'
import { invalid, messageOf } from 'src/lib/errors'

import { checkLiquid } from './checkLiquid'
import { fillIn } from './liquid'

const ASK =
  /\b(?:reply(?:ing)?|respond|answer|text(?:ing)?|txt|send|type|say|write)\b(?:\W+(?:back|us|me|with|a|the|word|just|either|to this (?:text|message|number)))*\W+/
    .source
const OR = /(?:,? or |, |\/)\W?/.source

const INVITATIONS = [
  // This matches "Text us back with the word 'cancel'" and "answer no or yes".
  new RegExp(`${ASK}(?:\\w+${OR})?(cancel|yes)\\b`, 'i'),
  // This matches "Reply C to confirm or cancel to drop it", but not "reply R to move or cancel".
  new RegExp(`${ASK}\\w+ (?:to|for) \\w+${OR}(cancel|yes)\\W+(?:to|for|if)\\b`, 'i'),
  // In upper case, the word reads as a keyword anywhere in the text.
  /\b(CANCEL|YES)\b/,
]

/** Returns CANCEL or YES if the text asks for that reply. Carriers act on those two themselves. */
const invitedKeyword = (text: string): string | undefined =>
  INVITATIONS.map((pattern) => pattern.exec(text)?.[1].toUpperCase()).find(Boolean)

function checkInvitation(text: string): void {
  const keyword = invitedKeyword(text)
  if (!keyword) return
  const effect =
    keyword === 'YES' ? 'resubscribes people who opted out' : 'unsubscribes them from every text'
  throw new Error(`Do not ask people to reply ${keyword}: that word ${effect}.`)
}

export type WordingPreview = ({ text: string } & BodySize) | { problem: string }

/** Returns the text rendered with the sample values, or the reason why the template is invalid. */
export async function previewWording(
  source: string,
  samples: Record<string, string>
): Promise<WordingPreview> {
  try {
    if (source.length > MAX_BODY_LENGTH) throw new Error('Use at most 1,600 characters.')
    await checkLiquid(source, Object.keys(samples))
    const text = await fillIn(source, samples)
    if (!text) throw new Error('Write the text.')
    if (text.length > MAX_BODY_LENGTH) throw new Error('Filled in, it is over 1,600 characters.')
    // The source is checked too, to cover branches that the sample values do not take.
    checkInvitation(`${text}\n${source.replace(/\{%.*?%\}/gs, '')}`)
    return { text, ...measureBody(text) }
  } catch (error) {
    return { problem: messageOf(error) }
  }
}

export async function checkWording(source: string, samples: Record<string, string>): Promise<void> {
  const preview = await previewWording(source, samples)
  if ('problem' in preview) throw invalid('wording', preview.problem)
}
