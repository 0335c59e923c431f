import type { ReactNode } from 'react'

export const PublicCard = ({ children }: { children: ReactNode }): JSX.Element => (
  <div className="flex w-full max-w-md flex-col gap-5 rounded-2xl border bg-white p-6 shadow-raised sm:p-8">
    {children}
  </div>
)
