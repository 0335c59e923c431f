import { DateTime } from 'luxon'

import { navigate } from '@redwoodjs/router'

import { formatMoney, plural } from 'src/lib/format'

import { ErrorsByCause, MonthBudget, OutcomeKey } from './Breakdowns'
import { ChartCard } from './ChartCard'
import { formatRate, type MessagesLink, OUTCOMES, type Report, speedLabel } from './report'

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
  const timed = speeds.map(({ count }, step) => ({ count, label: speedLabel(speeds, step) }))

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
        <OutcomeKey report={report} link={link} />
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
          summary={timed.map(({ label, count }) => `${label}: ${plural(count, 'text')}`).join(', ')}
          points={timed}
          series={[{ key: 'count', label: 'Texts' }]}
        />
        <ChartCard
          title="Opt-outs per day"
          summary={`${plural(total.optOuts, 'opt-out')} in this period, by day`}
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
