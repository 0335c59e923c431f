import { LogOut } from 'lucide-react'

import { Link, routes, useLocation } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import { useMe } from 'src/lib/useMe'
import { Avatar } from 'src/ui/Badge'
import { IconButton } from 'src/ui/Button'

import { isCurrent, type SectionGroup } from './sections'

export const Count = ({ value }: { value?: number }): JSX.Element | null =>
  value ? (
    <span className="block min-w-[18px] rounded-full bg-accent-600 px-1 text-center text-[11px] font-semibold leading-[18px] text-white">
      {value > 99 ? '99+' : value}
    </span>
  ) : null

interface SectionLinksProps {
  groups: SectionGroup[]
  onNavigate?: () => void
}

export function SectionLinks({ groups, onNavigate }: SectionLinksProps): JSX.Element {
  const { pathname } = useLocation()
  return (
    <nav aria-label="Sections" className="space-y-4 lg:short:space-y-3">
      {groups.map(({ title, sections }) => (
        <div key={title ?? ''} className="grid grid-cols-2 gap-px lg:grid-cols-1">
          {title && (
            <p className="col-span-full px-2.5 pb-1 text-xs font-medium text-muted lg:short:sr-only">
              {title}
            </p>
          )}
          {sections.map((section) => (
            <Link
              key={section.to}
              to={section.to}
              onClick={onNavigate}
              aria-current={isCurrent(section, pathname) ? 'page' : undefined}
              className="group flex min-h-11 items-center gap-2.5 rounded-lg px-2.5 font-medium text-stone-700 hover:bg-stone-900/5 aria-[current]:bg-accent-100 aria-[current]:text-accent-900 max-lg:only:col-span-full lg:min-h-8 lg:short:min-h-[26px]"
            >
              <section.icon
                aria-hidden
                size={16}
                className="text-muted group-aria-[current]:text-accent-700"
              />
              <span className="flex-1">{section.label}</span>
              <Count value={section.count} />
            </Link>
          ))}
        </div>
      ))}
    </nav>
  )
}

export function CurrentUser(): JSX.Element {
  const { name, isAdmin } = useMe()
  const { logOut } = useAuth()
  // A full page load clears this user's data from memory before the next user logs in.
  const logOutAndReload = (): unknown => logOut().then(() => window.location.assign(routes.login()))
  return (
    <div className="flex items-center gap-2.5 border-t pl-1 pt-3">
      <Avatar name={name} />
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{name}</p>
        <p className="text-xs text-muted">{isAdmin ? 'Admin' : 'Agent'}</p>
      </div>
      <IconButton icon={LogOut} label="Log out" onClick={logOutAndReload} />
    </div>
  )
}
