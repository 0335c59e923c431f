import { claimDatabase } from 'src/domain/accounts/installation'
import { isSandbox } from 'src/lib/config'
import { checkSettings } from 'src/lib/settings'
import type { Sandbox, SandboxOptions } from 'src/sandbox/boot'

/** For a server, or a script that found none. Live mode has no sandbox, and loads none. */
export async function openInstallation(options?: SandboxOptions): Promise<Sandbox | null> {
  if (isSandbox()) {
    await claimDatabase()
    return (await import('src/sandbox/boot')).bootSandbox(options)
  }
  checkSettings()
  await claimDatabase()
  return null
}

/** For a script beside a running server, whose simulators it shares. */
export async function joinInstallation(): Promise<void> {
  checkSettings()
  await claimDatabase()
  if (isSandbox()) (await import('src/sandbox/confinement')).confineToLoopback()
}
