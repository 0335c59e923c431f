import { callSimulator } from 'api/src/sandbox/simulator/callSimulator'
import type { Fault } from 'api/src/sandbox/simulator/faults'

const URL_SETTINGS = {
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

export type Simulator = keyof typeof URL_SETTINGS

const getOrigin = (simulator: Simulator): string =>
  new URL(process.env[URL_SETTINGS[simulator]] as string).origin

export const controlSimulator = <Result>(
  simulator: Simulator,
  route: string,
  body?: object
): Promise<Result> => callSimulator<Result>(getOrigin(simulator), route, body)

export const injectFault = (simulator: Simulator, fault: Fault): Promise<unknown> =>
  controlSimulator(simulator, 'faults', fault)

/** Removes the remaining faults, and returns how many requests failed because of a fault. */
export async function clearFaults(): Promise<number> {
  let failedCalls = 0
  for (const simulator of Object.keys(URL_SETTINGS) as Simulator[]) {
    const response = await fetch(`${getOrigin(simulator)}/_sandbox/faults`, { method: 'DELETE' })
    failedCalls += ((await response.json()) as { struck: number }).struck
  }
  return failedCalls
}
