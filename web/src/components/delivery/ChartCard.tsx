import { lazy, type ReactNode, Suspense } from 'react'

import { Card, Section } from 'src/ui'

import type { ChartProps } from './Chart'

// The figures need not wait for the chart library.
const Chart = lazy(() => import('./Chart'))

interface ChartCardProps extends ChartProps {
  title: string
  children?: ReactNode
}

export const ChartCard = ({ title, children, ...chart }: ChartCardProps): JSX.Element => (
  <Section title={title}>
    <Card className="space-y-3">
      <Suspense fallback={<div className="h-52 rounded-lg bg-canvas" />}>
        <Chart {...chart} />
      </Suspense>
      {children}
    </Card>
  </Section>
)
