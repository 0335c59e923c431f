import type { ReactNode } from 'react'

import type { LucideIcon } from 'lucide-react'

import { type Tone, TONE_SURFACE } from 'src/ui'

export interface OutcomeLook {
  icon: LucideIcon
  tone: Tone
  title: string
}

export const Outcome = ({
  icon: Icon,
  tone,
  title,
  children,
}: OutcomeLook & { children: ReactNode }): JSX.Element => (
  <div role="status">
    <span className={`grid size-11 place-items-center rounded-full border ${TONE_SURFACE[tone]}`}>
      <Icon aria-hidden size={22} />
    </span>
    <h2 className="mt-3 text-xl font-semibold tracking-tight">{title}</h2>
    <p className="mt-1 text-muted">{children}</p>
  </div>
)
