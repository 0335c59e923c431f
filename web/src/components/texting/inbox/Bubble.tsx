import type { ReactNode } from 'react'

import clsx from 'clsx'

const VARIANTS = {
  theirs: 'rounded-bl-md bg-stone-100',
  own: 'rounded-br-md bg-accent-600 text-white',
  automatic: 'rounded-br-md bg-accent-50',
  unsent: 'rounded-br-md border border-dashed border-stone-400',
}

export type BubbleVariant = keyof typeof VARIANTS

interface BubbleProps {
  variant: BubbleVariant
  caption: ReactNode
  children: ReactNode
}

export const Bubble = ({ variant, caption, children }: BubbleProps): JSX.Element => (
  <article
    className={clsx(
      'flex flex-col gap-1',
      variant === 'theirs' ? 'items-start' : 'items-end text-right'
    )}
  >
    <div
      className={clsx(
        'max-w-[85%] whitespace-pre-wrap rounded-2xl px-3.5 py-2 text-left [overflow-wrap:anywhere]',
        VARIANTS[variant]
      )}
    >
      {children}
    </div>
    <div className="max-w-[85%] px-1 text-xs text-muted">{caption}</div>
  </article>
)

/** Takes bubbles newest first. The reversed layout keeps the newest in view without a script. */
export const BubbleLog = ({
  label,
  children,
}: {
  label: string
  children: ReactNode
}): JSX.Element => (
  <div
    role="log"
    aria-label={label}
    // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
    tabIndex={0}
    className="relative flex min-h-0 flex-1 flex-col-reverse gap-3 overflow-y-auto rounded-t-xl p-3 sm:p-4"
  >
    {children}
  </div>
)
