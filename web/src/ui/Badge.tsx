import type { ReactNode } from 'react'

import clsx from 'clsx'

export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger' | 'info'

export const TONE_SURFACE: Record<Tone, string> = {
  neutral: 'border-stone-200 bg-stone-100 text-stone-700',
  accent: 'border-accent-200 bg-accent-50 text-accent-800',
  success: 'border-emerald-200 bg-emerald-50 text-emerald-800',
  warning: 'border-amber-200 bg-amber-50 text-amber-900',
  danger: 'border-red-200 bg-red-50 text-red-800',
  info: 'border-sky-200 bg-sky-50 text-sky-900',
}

export const TONE_FILL: Record<Tone, string> = {
  neutral: 'bg-stone-400',
  accent: 'bg-accent-500',
  success: 'bg-emerald-600',
  warning: 'bg-amber-400',
  danger: 'bg-red-600',
  info: 'bg-sky-600',
}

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
