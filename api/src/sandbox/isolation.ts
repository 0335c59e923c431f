import { allowOnlyLoopback, isLoopback } from 'src/lib/loopback'

const toHostname = (url = ''): string => (URL.canParse(url) ? new URL(url).hostname : '')

/** The database is the one thing that a sandbox may reach on another machine. */
export const restrictToLoopback = (): void =>
  allowOnlyLoopback([toHostname(process.env.DATABASE_URL)])

const KEPT_IF_LOOPBACK = ['TWILIO_API_URL', 'ALERT_WEBHOOK_URL', 'SENTRY_DSN']

export interface AppliedSettings {
  settings: Record<string, string>
  /** Names the operator's settings that were replaced. */
  ignored: string[]
}

/** Puts the simulators' settings in place of the operator's. */
export function applySimulatorSettings(simulated: Record<string, string>): AppliedSettings {
  const given = (name: string): string => process.env[name]?.trim() ?? ''
  const kept = KEPT_IF_LOOPBACK.filter((name) => isLoopback(toHostname(given(name))))
  const settings: Record<string, string> = {
    ...simulated,
    ...Object.fromEntries(kept.map((name) => [name, given(name)])),
  }
  const ignored = Object.keys(settings).filter(
    (name) => given(name) && given(name) !== settings[name]
  )
  Object.assign(process.env, settings)
  return { settings, ignored }
}
