import type { ReactNode } from 'react'

import { type LucideIcon, Printer } from 'lucide-react'

import { type Tone, TONE_SURFACE } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'

export const PublicCard = ({ children }: { children: ReactNode }): JSX.Element => (
  <div className="flex w-full max-w-md flex-col gap-5 rounded-2xl border bg-white p-6 shadow-raised sm:p-8">
    {children}
  </div>
)

export interface OutcomeProps {
  icon: LucideIcon
  tone: Tone
  title: string
}

export const Outcome = ({
  icon: Icon,
  tone,
  title,
  children,
}: OutcomeProps & { children: ReactNode }): JSX.Element => (
  <div role="status">
    <span className={`grid size-11 place-items-center rounded-full border ${TONE_SURFACE[tone]}`}>
      <Icon aria-hidden size={22} />
    </span>
    <h2 className="mt-3 text-xl font-semibold tracking-tight">{title}</h2>
    <p className="mt-1 text-muted">{children}</p>
  </div>
)

export const PrintButton = (): JSX.Element => (
  <Button icon={Printer} className="print:hidden" onClick={() => window.print()}>
    Print
  </Button>
)
