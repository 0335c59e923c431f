import type { ReactNode } from 'react'

import { SURFACE } from './Card'

export const Stats = ({ children }: { children: ReactNode }): JSX.Element => (
  <dl className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fit,minmax(9rem,1fr))] max-sm:[&>:last-child:nth-child(odd)]:col-span-2">
    {children}
  </dl>
)

interface StatProps {
  label: string
  value: ReactNode
  hint?: ReactNode
}

export const Stat = ({ label, value, hint }: StatProps): JSX.Element => (
  <div className={`${SURFACE} min-w-0 px-4 py-3`}>
    <dt className="text-xs font-medium text-muted">{label}</dt>
    <dd className="mt-1 text-2xl font-semibold tabular-nums tracking-tight">{value}</dd>
    {hint && <dd className="mt-0.5 text-xs text-muted">{hint}</dd>}
  </div>
)
