import type { PropsWithChildren } from 'react'

import { SandboxBanner } from '../SandboxBanner'

const PublicLayout = ({ children }: PropsWithChildren): JSX.Element => (
  <div className="flex min-h-dvh flex-col print:min-h-0 print:bg-white">
    <SandboxBanner />
    <main className="flex flex-1 flex-col items-center p-3 sm:px-6 sm:pt-[9vh] print:!p-0">
      {children}
    </main>
    <footer className="flex items-center justify-center gap-1.5 py-5 text-xs font-medium text-muted print:hidden">
      <img src="/favicon.svg" alt="" className="size-4" />
      Porchlight
    </footer>
  </div>
)

export default PublicLayout
