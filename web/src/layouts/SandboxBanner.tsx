import type { ReactNode } from 'react'

import { useInstallation } from 'src/lib/useInstallation'

export const SandboxBanner = ({ children }: { children?: ReactNode }): JSX.Element | null =>
  useInstallation().sandbox ? (
    <aside
      aria-label="Sandbox mode"
      className="border-b border-accent-200 bg-accent-100 px-4 py-1.5 text-center text-xs text-accent-900 print:hidden"
    >
      <strong className="font-semibold">Sandbox.</strong> Nothing here reaches real people.{' '}
      {children}
    </aside>
  ) : null
