import { allowOnlyLoopback, isLoopback } from 'src/lib/loopback'

const hostOf = (url = ''): string => (URL.canParse(url) ? new URL(url).hostname : '')

/** The database is the one thing that a sandbox may reach on another machine. */
export const confineToLoopback = (): void => allowOnlyLoopback([hostOf(process.env.DATABASE_URL)])

const HONOURED_ON_LOOPBACK = ['TWILIO_API_URL', 'ALERT_WEBHOOK_URL', 'SENTRY_DSN']

export interface AppliedSettings {
  settings: Record<string, string>
  /** Names the operator's settings that were replaced. */
  ignored: string[]
}

/** Puts the simulators' settings in place of the operator's. */
export function applySettings(simulated: Record<string, string>): AppliedSettings {
  const given = (name: string): string => process.env[name]?.trim() ?? ''
  const kept = HONOURED_ON_LOOPBACK.filter((name) => isLoopback(hostOf(given(name))))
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
