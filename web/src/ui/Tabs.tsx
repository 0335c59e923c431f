import { useEffect, useRef } from 'react'

import clsx from 'clsx'

import { Link, useLocation } from '@redwoodjs/router'

interface TabsProps<Value> {
  label: string
  tabs: readonly { value: Value; label: string; count?: number }[]
  value: Value
  onChange: (value: Value) => void
}

/** Switches between views or filters of one page. */
export function Tabs<Value>({ label, tabs, value, onChange }: TabsProps<Value>): JSX.Element {
  return (
    <div
      role="group"
      aria-label={label}
      className="flex w-fit max-w-full gap-0.5 overflow-x-auto rounded-lg bg-stone-200/60 p-0.5"
    >
      {tabs.map((tab) => (
        <button
          key={tab.label}
          type="button"
          aria-pressed={tab.value === value}
          onClick={() => onChange(tab.value)}
          className="min-h-8 shrink-0 rounded-md px-2.5 font-medium sm:px-3 text-stone-600 hover:text-ink focus-visible:-outline-offset-2 aria-pressed:bg-white aria-pressed:text-ink aria-pressed:shadow-sm"
        >
          {tab.label}
          {tab.count !== undefined && (
            <span className="ml-1.5 text-xs tabular-nums">{tab.count}</span>
          )}
        </button>
      ))}
    </div>
  )
}

interface LinkTabsProps {
  label: string
  tabs: { to: string; label: string }[]
}

/** Shows links to sibling pages as tabs. */
export function LinkTabs({ label, tabs }: LinkTabsProps): JSX.Element {
  const { pathname } = useLocation()
  const strip = useRef<HTMLElement>(null)
  useEffect(() => {
    strip.current
      ?.querySelector('[aria-current]')
      ?.scrollIntoView({ block: 'nearest', inline: 'center' })
  }, [pathname])

  return (
    <nav
      ref={strip}
      aria-label={label}
      className="flex gap-5 overflow-x-auto shadow-[inset_0_-1px_theme(colors.line)]"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.to}
          to={tab.to}
          aria-current={tab.to === pathname ? 'page' : undefined}
          className={clsx(
            'shrink-0 border-b-2 py-2.5 font-medium focus-visible:-outline-offset-2',
            tab.to === pathname
              ? 'border-accent-600'
              : 'border-transparent text-muted hover:text-ink'
          )}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  )
}
