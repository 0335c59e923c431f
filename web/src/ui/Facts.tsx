import type { ReactNode } from 'react'

/** Shows labeled values, and leaves out the empty ones. */
export const Facts = ({ facts }: { facts: Record<string, ReactNode> }): JSX.Element => (
  <dl className="grid grid-cols-[minmax(5rem,max-content)_minmax(0,1fr)] gap-x-6 gap-y-2.5">
    {Object.entries(facts)
      .filter(([, value]) => value || value === 0)
      .map(([label, value]) => (
        <div key={label} className="contents">
          <dt className="max-w-40 text-muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
)
