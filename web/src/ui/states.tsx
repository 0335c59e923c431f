import type { ReactNode } from 'react'

import { Inbox, type LucideIcon, RotateCw } from 'lucide-react'

import { describeError } from 'src/lib/errors'

import { Button } from './Button'
import { Notice } from './Notice'

interface EmptyStateProps {
  title: string
  icon?: LucideIcon
  action?: ReactNode
  children?: ReactNode
}

export const EmptyState = ({
  title,
  icon: Icon = Inbox,
  action,
  children,
}: EmptyStateProps): JSX.Element => (
  <div className="flex flex-col items-center rounded-xl border border-dashed border-stone-300 px-6 py-10 text-center">
    <span className="mb-3 grid size-10 place-items-center rounded-full bg-accent-100 text-accent-700">
      <Icon aria-hidden size={20} />
    </span>
    <p className="font-semibold">{title}</p>
    {children && <div className="mt-1 max-w-sm text-muted">{children}</div>}
    {action && <div className="mt-4">{action}</div>}
  </div>
)

export const LoadingState = (): JSX.Element => (
  <div role="status" aria-busy className="divide-y rounded-xl border bg-white">
    <span className="sr-only">Loading</span>
    {['w-2/5', 'w-3/5', 'w-1/3'].map((width) => (
      <div
        key={width}
        className="space-y-2 px-4 py-3.5 first-of-type:!border-t-0 motion-safe:animate-pulse"
      >
        <div className={`h-3 rounded bg-stone-200 ${width}`} />
        <div className="h-3 w-1/4 rounded bg-stone-100" />
      </div>
    ))}
  </div>
)

interface FailureStateProps {
  error?: unknown
  queryResult?: { refetch?: () => Promise<unknown> }
}

export function FailureState({ error, queryResult }: FailureStateProps): JSX.Element {
  // The error is ignored here, because a failed retry comes back as the `error` prop.
  const retry = (): unknown => queryResult?.refetch?.().catch(() => undefined)
  return (
    <Notice
      tone="danger"
      title="This could not be loaded"
      action={
        queryResult?.refetch && (
          <Button size="sm" icon={RotateCw} onClick={retry}>
            Try again
          </Button>
        )
      }
    >
      {describeError(error).message}
    </Notice>
  )
}
