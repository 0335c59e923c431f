import type { ReactNode } from 'react'

import clsx from 'clsx'

import { type Tone, TONE_FILL } from './Badge'

export const Timeline = ({ children }: { children: ReactNode }): JSX.Element => <ol>{children}</ol>

interface TimelineItemProps {
  title: ReactNode
  time?: ReactNode
  tone?: Tone
  children?: ReactNode
}

export const TimelineItem = ({
  title,
  time,
  tone = 'neutral',
  children,
}: TimelineItemProps): JSX.Element => (
  <li className="group relative pb-5 pl-6 last:pb-0">
    <span className="absolute -bottom-0.5 left-[3.5px] top-[18px] w-px bg-stone-200 group-last:hidden" />
    <span className={clsx('absolute left-0 top-1.5 size-2 rounded-full', TONE_FILL[tone])} />
    <div className="flex flex-wrap items-baseline justify-between gap-x-4">
      <div className="flex min-w-0 flex-wrap items-center gap-x-2 font-medium">{title}</div>
      {time && <div className="text-xs tabular-nums text-muted">{time}</div>}
    </div>
    {children && <div className="mt-1 text-muted">{children}</div>}
  </li>
)
