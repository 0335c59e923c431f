import { useState } from 'react'

import { Menu } from 'lucide-react'

import { Link, useLocation } from '@redwoodjs/router'

import { Dialog } from 'src/ui/Dialog'

import { Count, CurrentUser, SectionLinks } from './SectionLinks'
import { type AppSection, isCurrent, type SectionGroup } from './sections'

const ITEM =
  'relative flex h-14 flex-1 flex-col items-center justify-center gap-0.5 text-[11px] font-medium text-muted focus-visible:-outline-offset-2 aria-[current]:text-accent-700'

const Item = ({ icon: Icon, label, count }: Omit<AppSection, 'to'>): JSX.Element => (
  <>
    <Icon aria-hidden size={20} />
    {label}
    <span className="absolute left-1/2 top-1 ml-1">
      <Count value={count} />
    </span>
  </>
)

export function BottomBar({ groups }: { groups: SectionGroup[] }): JSX.Element {
  const { pathname } = useLocation()
  const [open, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  const pinned = groups.flatMap(({ sections }) => sections).filter((section) => section.pinned)
  const others = groups.map((group) => ({
    ...group,
    sections: group.sections.filter((section) => !section.pinned),
  }))
  const waiting = others
    .flatMap(({ sections }) => sections)
    .reduce((sum, { count = 0 }) => sum + count, 0)

  return (
    <nav
      aria-label="Main"
      className="fixed inset-x-0 bottom-0 z-20 flex border-t bg-white pb-[env(safe-area-inset-bottom)] lg:hidden"
    >
      {pinned.map((section) => (
        <Link
          key={section.to}
          to={section.to}
          aria-current={isCurrent(section, pathname) ? 'page' : undefined}
          className={ITEM}
        >
          <Item {...section} />
        </Link>
      ))}
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)} className={ITEM}>
        <Item icon={Menu} label="More" count={waiting} />
      </button>
      {open && (
        <Dialog title="More" onClose={close}>
          <SectionLinks groups={others} onNavigate={close} />
          <CurrentUser />
        </Dialog>
      )}
    </nav>
  )
}
