import type { ReactNode } from 'react'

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
