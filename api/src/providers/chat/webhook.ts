import { z } from 'zod'

import { defineSettings } from 'src/lib/settings'
import { ProviderError, parseRetryAfter } from 'src/providers/failure'
import { type ProviderResponse, describeResponse, sendProviderRequest } from 'src/providers/http'

function isWebhookUrl(value: string): boolean {
  if (!URL.canParse(value)) return false
  const { protocol, username } = new URL(value)
  return /^https?:$/.test(protocol) && !username
}

const settings = defineSettings({
  ALERT_WEBHOOK_URL: z
    .string()
    .refine(isWebhookUrl, "use an incoming webhook's http or https address, with no user name")
    .optional(),
})

export const isChatSetUp = (): boolean => Boolean(settings().ALERT_WEBHOOK_URL)

/** Escapes the text, so that a feed's name cannot become a link or mention a whole channel. */
const escapeChatText = (text: string): string =>
  text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/@(?=(all|channel|everyone|here)\b)/gi, '@\u200b')

function toFailure(response: ProviderResponse): ProviderError {
  const { status: httpStatus, headers } = response
  const details = { httpStatus, retryAfterMs: parseRetryAfter(headers.get('retry-after')) }
  if (httpStatus === 429 || httpStatus === 503) {
    return new ProviderError('retry', describeResponse(response), details)
  }
  return httpStatus >= 500
    ? new ProviderError('ambiguous', describeResponse(response), details)
    : new ProviderError(
        'terminal',
        `${describeResponse(response)} Check ALERT_WEBHOOK_URL.`,
        details
      )
}

/** Posts to a Slack-compatible incoming webhook. */
export async function postToChat(text: string): Promise<void> {
  const response = await sendProviderRequest(
    'The alert webhook',
    settings().ALERT_WEBHOOK_URL as string,
    {
      json: { text: escapeChatText(text), mrkdwn: false },
    }
  )
  if (!response.ok) throw toFailure(response)
}
