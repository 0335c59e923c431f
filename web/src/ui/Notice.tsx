import type { ReactNode } from 'react'

import clsx from 'clsx'
import { AlertCircle, AlertTriangle, CheckCircle2, Info, type LucideIcon } from 'lucide-react'

import { type Tone, TONE_SURFACE } from './Badge'

const ICONS: Partial<Record<Tone, LucideIcon>> = {
  success: CheckCircle2,
  warning: AlertTriangle,
  danger: AlertCircle,
}

interface NoticeProps {
  tone?: Tone
  title?: string
  action?: ReactNode
  children?: ReactNode
}

export function Notice({ tone = 'info', title, action, children }: NoticeProps): JSX.Element {
  const Icon = ICONS[tone] ?? Info
  return (
    <div
      role={tone === 'danger' ? 'alert' : 'status'}
      className={clsx(
        'flex flex-wrap items-center gap-3 rounded-xl border px-3.5 py-3',
        TONE_SURFACE[tone]
      )}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2.5">
        <Icon aria-hidden size={16} className="mt-0.5" />
        <div className="min-w-0 flex-1 space-y-0.5">
          {title && <p className="font-semibold">{title}</p>}
          {children && <div>{children}</div>}
        </div>
      </div>
      {action}
    </div>
  )
}
