import type { ReactNode } from 'react'

import clsx from 'clsx'

import { type Tone, TONE_SURFACE } from './tones'

interface BadgeProps {
  tone?: Tone
  children: ReactNode
}

export const Badge = ({ tone = 'neutral', children }: BadgeProps): JSX.Element => (
  <span
    className={clsx(
      'inline-flex shrink-0 items-center gap-1 whitespace-nowrap rounded-md border px-1.5 py-px text-xs font-medium',
      TONE_SURFACE[tone]
    )}
  >
    {children}
  </span>
)

export function Avatar({ name }: { name: string }): JSX.Element {
  const initials = name.split(/\s+/).flatMap((word) => word.match(/^\p{L}/u) ?? [])
  return (
    <span
      aria-hidden
      className="grid size-8 shrink-0 place-items-center rounded-full bg-accent-100 text-xs font-semibold uppercase text-accent-800"
    >
      {initials.slice(0, 2).join('') || '#'}
    </span>
  )
}
