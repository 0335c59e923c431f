import { callSimulator } from 'api/src/sandbox/simulator/callSimulator'
import type { Fault } from 'api/src/sandbox/simulator/faults'

const SETTINGS = {
  twilio: 'TWILIO_API_URL',
  google: 'GOOGLE_API_URL',
  microsoft: 'MICROSOFT_API_URL',
  meta: 'META_API_URL',
  x: 'X_API_URL',
  linkedin: 'LINKEDIN_API_URL',
  mail: 'SANDBOX_MAILBOX_URL',
  alerts: 'ALERT_WEBHOOK_URL',
  mls: 'SANDBOX_RESO_URL',
  photos: 'SANDBOX_PHOTOS_URL',
}

export type Simulator = keyof typeof SETTINGS

const originOf = (simulator: Simulator): string =>
  new URL(process.env[SETTINGS[simulator]] as string).origin

export const ask = <Answer>(simulator: Simulator, route: string, body?: object): Promise<Answer> =>
  callSimulator<Answer>(originOf(simulator), route, body)

export const arm = (simulator: Simulator, fault: Fault): Promise<unknown> =>
  ask(simulator, 'faults', fault)

/** Withdraws the faults that are still armed, and says how many requests had met one. */
export async function recoverAll(): Promise<number> {
  let struck = 0
  for (const simulator of Object.keys(SETTINGS) as Simulator[]) {
    const answer = await fetch(`${originOf(simulator)}/_sandbox/faults`, { method: 'DELETE' })
    struck += ((await answer.json()) as { struck: number }).struck
  }
  return struck
}
