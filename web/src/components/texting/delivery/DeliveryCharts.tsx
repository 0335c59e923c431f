import { lazy, type ReactNode, Suspense } from 'react'

import { CheckCircle2 } from 'lucide-react'
import { DateTime } from 'luxon'

import { Link, navigate, routes } from '@redwoodjs/router'

import { formatMoney, formatNumber, formatCount } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Card, Section } from 'src/ui/Card'
import { List, ListRow } from 'src/ui/List'
import { ProgressBar } from 'src/ui/ProgressBar'
import { EmptyState } from 'src/ui/states'

import type { ChartProps } from './Chart'
import { formatRate, formatSpeedRange, type MessagesLink, OUTCOMES, type Report } from './report'

// The chart loads lazily, so that the numbers do not wait for the chart library.
const Chart = lazy(() => import('./Chart'))

interface ChartCardProps extends ChartProps {
  title: string
  children?: ReactNode
}

const ChartCard = ({ title, children, ...chart }: ChartCardProps): JSX.Element => (
  <Section title={title}>
    <Card className="space-y-3">
      <Suspense fallback={<div className="h-52 rounded-lg bg-canvas" />}>
        <Chart {...chart} />
      </Suspense>
      {children}
    </Card>
  </Section>
)

interface Props {
  report: Report
  link: MessagesLink
}

/** Shows the volume chart's legend, whose links also make the messages reachable by keyboard. */
const OutcomeLegend = ({ report: { total }, link }: Props): JSX.Element => (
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

const ErrorsByCause = ({ report: { errors }, link }: Props): JSX.Element => (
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

function MonthBudget({ spend, budget }: Report['month']): JSX.Element {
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

export function DeliveryCharts({
  report,
  link,
}: {
  report: Report
  link: MessagesLink
}): JSX.Element {
  const { total, speeds } = report
  const days = report.days.map((day) => ({
    ...day,
    label: DateTime.fromISO(day.date ?? '').toFormat('LLL d', { locale: 'en-US' }),
  }))
  const timed = speeds.map(({ count }, step) => ({ count, label: formatSpeedRange(speeds, step) }))

  return (
    <>
      <ChartCard
        title="Texts per day"
        summary="Texts per day, by outcome. The totals follow."
        points={days}
        series={OUTCOMES.filter(({ outcome }) => total[outcome] > 0).map((entry) => ({
          ...entry,
          key: entry.outcome,
        }))}
        onPick={(day, outcome) => navigate(link({ outcome, date: days[day].date ?? undefined }))}
      >
        <OutcomeLegend report={report} link={link} />
      </ChartCard>
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <ErrorsByCause report={report} link={link} />
        <ChartCard
          line
          title="Delivery rate"
          summary="The share of texts delivered on each day"
          points={days}
          series={[{ key: 'deliveryRate', label: 'Delivered' }]}
          max={1}
          format={formatRate}
        />
        <ChartCard
          title="Time to deliver"
          summary={timed
            .map(({ label, count }) => `${label}: ${formatCount(count, 'text')}`)
            .join(', ')}
          points={timed}
          series={[{ key: 'count', label: 'Texts' }]}
        />
        <ChartCard
          title="Opt-outs per day"
          summary={`${formatCount(total.optOuts, 'opt-out')} in this period, by day`}
          points={days}
          series={[{ key: 'optOuts', label: 'Opt-outs', color: '#57534e' }]}
        />
      </div>
      <ChartCard
        title="Estimated spend"
        summary={`${formatMoney(total.spend)} in this period, by day`}
        points={days}
        series={[{ key: 'spend', label: 'Spend' }]}
        format={formatMoney}
        onPick={(day) => navigate(link({ date: days[day].date ?? undefined }))}
      >
        <MonthBudget {...report.month} />
      </ChartCard>
    </>
  )
}
