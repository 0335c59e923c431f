import type { ReactNode } from 'react'

import clsx from 'clsx'
import { ChevronRight } from 'lucide-react'
import type { CheckStatus, SetupCheck } from 'types/graphql'

import { Badge, CopyField, LinkButton, type Tone, TONE_FILL } from 'src/ui'

const LOOKS: Record<CheckStatus, [label: string, tone: Tone]> = {
  off: ['Not set up', 'neutral'],
  ok: ['Working', 'success'],
  warning: ['Check this', 'warning'],
  failing: ['Failing', 'danger'],
}

interface CheckRowProps {
  check: SetupCheck
  /** A way to try it out. */
  children?: ReactNode
}

export function CheckRow({ check, children }: CheckRowProps): JSX.Element {
  const { title, status, findings, addresses, advice, link } = check
  const [label, tone] = LOOKS[status]
  return (
    <li>
      <details className="group" open={status === 'failing' || status === 'warning'}>
        <summary className="flex min-h-12 cursor-pointer list-none items-center gap-2 px-4 py-2.5 hover:bg-canvas focus-visible:-outline-offset-2 [&::-webkit-details-marker]:hidden">
          <ChevronRight aria-hidden size={16} className="text-muted group-open:rotate-90" />
          <span className="flex-1 font-medium">{title}</span>
          <Badge tone={tone}>{label}</Badge>
        </summary>
        <div className="max-w-3xl space-y-4 px-4 pb-5 pt-1 sm:pl-10">
          <ul className="space-y-1.5">
            {findings.map(({ status, text }) => (
              <li key={text} className="flex gap-2">
                <span
                  role="img"
                  aria-label={LOOKS[status][0]}
                  className={clsx(
                    'mt-1.5 size-2 shrink-0 rounded-full',
                    TONE_FILL[LOOKS[status][1]]
                  )}
                />
                <span className="min-w-0">{text}</span>
              </li>
            ))}
          </ul>
          {addresses.map(({ label, url }) => (
            <CopyField key={label} label={label} value={url} />
          ))}
          {children}
          {advice.map((paragraph) => (
            <p key={paragraph} className="text-muted">
              {paragraph}
            </p>
          ))}
          {link && (
            <LinkButton size="sm" to={link.path}>
              {link.label}
            </LinkButton>
          )}
        </div>
      </details>
    </li>
  )
}
