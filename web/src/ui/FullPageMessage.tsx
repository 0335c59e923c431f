import type { ReactNode } from 'react'

interface FullPageMessageProps {
  title: string
  action?: ReactNode
  children: ReactNode
}

/** Uses no context, because the fatal error page renders outside every provider. */
export const FullPageMessage = ({ title, action, children }: FullPageMessageProps): JSX.Element => (
  <div className="mx-auto flex max-w-sm flex-col items-center px-4 py-20 text-center">
    <img src="/favicon.svg" alt="" className="size-11" />
    <h1 className="mt-5 text-xl font-semibold tracking-tight">{title}</h1>
    <p className="mb-5 mt-2 text-muted">{children}</p>
    {action}
  </div>
)
