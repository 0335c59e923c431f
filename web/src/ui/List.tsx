import type { ReactNode } from 'react'

import clsx from 'clsx'

import { Link } from '@redwoodjs/router'

import { SURFACE } from './Card'

export const List = ({ children }: { children: ReactNode }): JSX.Element => (
  <ul className={clsx(SURFACE, 'divide-y overflow-hidden')}>{children}</ul>
)

interface ListRowProps {
  title: ReactNode
  subtitle?: ReactNode
  to?: string
  leading?: ReactNode
  trailing?: ReactNode
  actions?: ReactNode
  children?: ReactNode
}

/** The title's link is stretched over the row, so that buttons need not be nested in a link. */
const STRETCHED =
  'after:absolute after:inset-0 after:rounded-xl focus-visible:outline-none focus-visible:after:ring-2 focus-visible:after:ring-inset focus-visible:after:ring-accent-600'

export const ListRow = ({
  title,
  subtitle,
  to,
  leading,
  trailing,
  actions,
  children,
}: ListRowProps): JSX.Element => (
  <li
    className={clsx(
      'relative flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5',
      to && 'hover:bg-canvas'
    )}
  >
    <div className="flex min-w-0 flex-1 basis-56 items-center gap-3">
      {leading}
      <div className="min-w-0 flex-1">
        <div className="truncate font-medium">
          {to ? (
            <Link to={to} className={STRETCHED}>
              {title}
            </Link>
          ) : (
            title
          )}
        </div>
        {subtitle && <div className="line-clamp-2 text-muted sm:line-clamp-1">{subtitle}</div>}
        {children}
      </div>
      {trailing && (
        <div className="flex shrink-0 flex-col items-end gap-x-3 gap-y-1 text-xs tabular-nums text-muted sm:flex-row sm:items-center">
          {trailing}
        </div>
      )}
    </div>
    {actions && <div className="relative flex flex-wrap items-center gap-2">{actions}</div>}
  </li>
)
