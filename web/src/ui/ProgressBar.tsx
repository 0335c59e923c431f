import clsx from 'clsx'

import { type Tone, TONE_FILL } from './Badge'

interface ProgressBarProps {
  label: string
  value: number
  max: number
  tone?: Tone
}

export const ProgressBar = ({
  label,
  value,
  max,
  tone = 'accent',
}: ProgressBarProps): JSX.Element => (
  <div
    role="progressbar"
    aria-label={label}
    aria-valuenow={value}
    aria-valuemax={max}
    className="h-1.5 overflow-hidden rounded-full bg-stone-200"
  >
    <div
      className={clsx('h-full rounded-full transition-[width]', TONE_FILL[tone])}
      style={{ width: `${max ? Math.min(100, (100 * value) / max) : 0}%` }}
    />
  </div>
)
