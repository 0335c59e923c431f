import type { ServerRuntimeClient, StackParser } from '@sentry/core'
import { z } from 'zod'

import { config } from 'src/lib/config'
import { defineSettings } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'
import { sendProviderRequest } from 'src/providers/http'

const settings = defineSettings({
  SENTRY_DSN: z
    .string()
    .regex(
      /^https?:\/\/\w+(:\w*)?@[\w.-]+(:\d+)?\/(.+\/)?\d+$/,
      "use the DSN from the project's settings, such as https://key@sentry.example.com/1"
    )
    .optional(),
})

export const isSentrySetUp = (): boolean => Boolean(settings().SENTRY_DSN)

interface Connection {
  client: ServerRuntimeClient
  parseStack: StackParser
}

/**
 * Uses the core client, because Sentry's Node SDK would also send data from requests and queries.
 */
async function connect(dsn: string): Promise<Connection> {
  const sentry = await import('@sentry/core')
  const parseStack = sentry.createStackParser(sentry.nodeStackLineParser())
  const client = new sentry.ServerRuntimeClient({
    dsn,
    platform: 'node',
    environment: config().APP_MODE,
    integrations: [],
    stackParser: parseStack,
    transport: (options) =>
      sentry.createTransport(options, async ({ body }) => {
        const { status, headers } = await sendProviderRequest('Sentry', options.url, {
          headers: { 'content-type': 'application/x-sentry-envelope' },
          bytes: Buffer.from(body),
          timeoutMs: 5 * SECOND,
        })
        return {
          statusCode: status,
          headers: {
            'retry-after': headers.get('retry-after'),
            'x-sentry-rate-limits': headers.get('x-sentry-rate-limits'),
          },
        }
      }),
  })
  return { client, parseStack }
}

const connections = new Map<string, Promise<Connection>>()

interface Report {
  /** This is sent instead of the error's own message. */
  summary: string
  error: unknown
  correlationId: string
}

export async function reportToSentry({ summary, error, correlationId }: Report): Promise<void> {
  const dsn = settings().SENTRY_DSN
  if (!dsn) return
  const connection = connections.get(dsn) ?? connect(dsn)
  connections.set(dsn, connection)
  const { client, parseStack } = await connection

  const { name = 'Error', stack = '' } = Object(error) as Partial<Error>
  const frames = parseStack((stack.match(/^ {4}at .*$/gm) ?? []).join('\n'))
  client.captureEvent({
    level: 'error',
    tags: { correlationId },
    exception: { values: [{ type: name, value: summary, stacktrace: { frames } }] },
  })
  await client.flush(5 * SECOND)
}
