import {
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts'

import { formatNumber } from 'src/lib/format'

interface Series {
  key: string
  label: string
  color?: string
}

export interface ChartProps {
  /** Describes the chart for screen readers. */
  summary: string
  /** Each point has a `label` for the axis and a value for each series. */
  points: ({ label: string } & Record<string, unknown>)[]
  series: Series[]
  line?: boolean
  /** Sets the top of the axis for a rate. Without it, the axis starts at zero. */
  max?: number
  format?: (value: number) => string
  onPick?: (point: number, series: string) => void
}

const ACCENT = '#cc7d17'
const AXIS = { tickLine: false, axisLine: false, tick: { fill: '#6b635c', fontSize: 12 } }

export default function Chart({
  summary,
  points,
  series,
  line,
  max,
  format,
  onPick,
}: ChartProps): JSX.Element {
  const show = format ?? formatNumber
  return (
    <div role="img" aria-label={summary} className="h-52 overflow-hidden">
      <ResponsiveContainer>
        <ComposedChart data={points} margin={{ top: 8, right: 8 }}>
          <CartesianGrid vertical={false} stroke="#e8e4df" />
          <XAxis dataKey="label" minTickGap={points.length > 7 ? 24 : 0} {...AXIS} />
          <YAxis
            width={format ? 50 : 38}
            allowDecimals={Boolean(format)}
            domain={
              max
                ? [(lowest: number) => Math.min(0.8, Math.floor(lowest * 5) / 5) * max, max]
                : [0, 'auto']
            }
            tickFormatter={show}
            {...AXIS}
          />
          <Tooltip
            formatter={show}
            itemStyle={{ color: '#211c18', padding: 0 }}
            contentStyle={{ borderRadius: 8 }}
          />
          {series.map(({ key, label, color = ACCENT }) => {
            const shared = { dataKey: key, name: label, isAnimationActive: false }
            return line ? (
              <Line
                key={key}
                {...shared}
                stroke={color}
                strokeWidth={2}
                dot={{ r: 1.5 }}
                connectNulls
              />
            ) : (
              <Bar
                key={key}
                {...shared}
                stackId="all"
                fill={color}
                maxBarSize={40}
                cursor={onPick && 'pointer'}
                onClick={(_, point) => onPick?.(point, key)}
              />
            )
          })}
        </ComposedChart>
      </ResponsiveContainer>
    </div>
  )
}
