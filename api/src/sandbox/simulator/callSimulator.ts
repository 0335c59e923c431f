import { isSandbox } from 'src/lib/config'
import { conflict, notFound } from 'src/lib/errors'

/** Calls a simulator's /_sandbox/ route over HTTP, because it may run in another process. */
export async function callSimulator<Answer>(
  origin: string | undefined,
  route: string,
  body?: object
): Promise<Answer> {
  if (!isSandbox() || !origin) throw notFound('sandbox')
  const response = await fetch(`${origin}/_sandbox/${route}`, {
    signal: AbortSignal.timeout(20_000),
    ...(body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }),
  })
  if (!response.ok) throw conflict(`The simulator refused: ${await response.text()}`)
  return (await response.json()) as Answer
}
