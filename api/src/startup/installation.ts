import { bindDatabase } from 'src/domain/accounts/api'
import { isSandbox } from 'src/lib/config'
import { checkSettings } from 'src/lib/settings'
import type { Sandbox, SandboxOptions } from 'src/sandbox/boot'

/** Prepares a server, or a script that runs without one. Only sandbox mode loads the simulators. */
export async function openInstallation(options?: SandboxOptions): Promise<Sandbox | null> {
  if (isSandbox()) {
    await bindDatabase()
    return (await import('src/sandbox/boot')).bootSandbox(options)
  }
  checkSettings()
  await bindDatabase()
  return null
}

/** Prepares a script that runs beside a server and shares its simulators. */
export async function joinInstallation(): Promise<void> {
  checkSettings()
  await bindDatabase()
  if (isSandbox()) (await import('src/sandbox/isolation')).restrictToLoopback()
}
