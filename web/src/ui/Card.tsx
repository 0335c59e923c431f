import { type ReactNode } from 'react'

import clsx from 'clsx'

export const SURFACE = 'rounded-xl border bg-white shadow-card'

interface CardProps {
  className?: string
  children: ReactNode
}

export const Card = ({ className, children }: CardProps): JSX.Element => (
  <div className={clsx(SURFACE, 'min-w-0 p-4 sm:p-5', className)}>{children}</div>
)

interface SectionProps extends CardProps {
  title: string
  description?: ReactNode
  actions?: ReactNode
}

export const Section = ({
  title,
  description,
  actions,
  className,
  children,
}: SectionProps): JSX.Element => (
  <section className={clsx('min-w-0 space-y-3', className)}>
    <div className="flex flex-wrap items-end justify-between gap-x-4 gap-y-2">
      <div className="min-w-0">
        <h2 className="text-base font-semibold tracking-tight">{title}</h2>
        {description && <p className="mt-0.5 max-w-2xl text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
    {children}
  </section>
)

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

/** Shows labeled values, and leaves out the empty ones. */
export const Facts = ({ facts }: { facts: Record<string, ReactNode> }): JSX.Element => (
  <dl className="grid grid-cols-[minmax(5rem,max-content)_minmax(0,1fr)] gap-x-6 gap-y-2.5">
    {Object.entries(facts)
      .filter(([, value]) => value || value === 0)
      .map(([label, value]) => (
        <div key={label} className="contents">
          <dt className="max-w-40 text-muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
)
