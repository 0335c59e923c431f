import { CheckCircle2 } from 'lucide-react'

import { Link, routes } from '@redwoodjs/router'

import { formatMoney, formatNumber } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { EmptyState, List, ListRow, ProgressBar, Section } from 'src/ui'

import { type MessagesLink, OUTCOMES, type Report } from './report'

interface Props {
  report: Report
  link: MessagesLink
}

/** The volume chart's key, which also leads to the messages without a mouse. */
export const OutcomeKey = ({ report: { total }, link }: Props): JSX.Element => (
  <ul className="flex flex-wrap gap-x-4 text-xs">
    {OUTCOMES.filter(({ outcome }) => total[outcome] > 0).map(({ outcome, label, color }) => (
      <li key={outcome}>
        <Link to={link({ outcome })} className="flex items-center gap-1.5 py-1 hover:underline">
          <span aria-hidden className="size-2.5 rounded-sm" style={{ background: color }} />
          {label} <span className="tabular-nums text-muted">{formatNumber(total[outcome])}</span>
        </Link>
      </li>
    ))}
  </ul>
)

export const ErrorsByCause = ({ report: { errors }, link }: Props): JSX.Element => (
  <Section title="Errors by cause">
    {errors.length === 0 ? (
      <EmptyState icon={CheckCircle2} title="No text failed in this period" />
    ) : (
      <List>
        {errors.map(({ code, cause, count }) => (
          <ListRow
            key={code}
            to={link({ outcome: 'failed', errorCode: String(code ?? 0) })}
            title={<span className="whitespace-normal">{cause}</span>}
            trailing={code && `Code ${code}`}
          >
            <div className="grid grid-cols-[minmax(0,1fr)_3rem] items-center gap-3">
              <ProgressBar label={cause} value={count} max={errors[0].count} tone="danger" />
              <span className="text-xs tabular-nums">{formatNumber(count)}</span>
            </div>
          </ListRow>
        ))}
      </List>
    )}
  </Section>
)

export function MonthBudget({ spend, budget }: Report['month']): JSX.Element {
  const { isAdmin } = useMe()
  const spent = `${formatMoney(Math.round(spend * 100) / 100)} this month`
  if (typeof budget !== 'number') {
    return (
      <p className="text-muted">
        {spent}.{' '}
        {isAdmin && (
          <Link to={routes.textingSettings()} className="link underline">
            Set a monthly budget
          </Link>
        )}
      </p>
    )
  }
  return (
    <div className="space-y-1.5">
      <ProgressBar
        label="Monthly budget used"
        value={spend}
        max={budget}
        tone={spend > budget ? 'danger' : 'accent'}
      />
      <p className="text-xs text-muted">
        {spent}, {spend > budget ? 'over' : 'of'} the brokerage’s {formatMoney(budget)} budget
      </p>
    </div>
  )
}
