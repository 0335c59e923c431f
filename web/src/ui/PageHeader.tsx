import type { ReactNode } from 'react'

import { ChevronLeft } from 'lucide-react'

import { Link } from '@redwoodjs/router'
import { Metadata } from '@redwoodjs/web'

interface PageHeaderProps {
  title: string
  description?: ReactNode
  badge?: ReactNode
  actions?: ReactNode
  back?: { to: string; label: string }
}

export const PageHeader = ({
  title,
  description,
  badge,
  actions,
  back,
}: PageHeaderProps): JSX.Element => (
  <header>
    <Metadata title={title} />
    {back && (
      <Link
        to={back.to}
        className="-ml-1 mb-1.5 flex w-fit items-center gap-0.5 rounded py-1 pr-1 text-muted hover:text-ink"
      >
        <ChevronLeft aria-hidden size={16} />
        {back.label}
      </Link>
    )}
    <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="min-w-0 text-xl font-semibold tracking-tight sm:text-2xl">{title}</h1>
          {badge}
        </div>
        {description && <p className="mt-1 max-w-2xl text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  </header>
)
