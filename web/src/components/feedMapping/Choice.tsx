import type { ReactNode } from 'react'

import { Badge, Button, Card, Select, type SelectProps } from 'src/ui'

import type { Correct, Corrections, Mapping } from './mapping'

export interface ChoicesProps {
  mapping: Mapping
  corrections: Corrections
  correct: Correct
}

export const ChoiceGrid = ({ children }: { children: ReactNode }): JSX.Element => (
  <Card className="grid grid-cols-1 gap-x-6 gap-y-4 sm:grid-cols-2 xl:grid-cols-3">{children}</Card>
)

type ChoiceProps = SelectProps & {
  isUncertain: boolean
  /** Absent when there is no guess to confirm. */
  onConfirm?: () => void
}

/** A choice that Porchlight has made, marked when it is only a guess. */
export const Choice = ({ isUncertain, onConfirm, ...select }: ChoiceProps): JSX.Element => (
  <div className="min-w-0 space-y-2">
    <Select {...select} />
    {isUncertain && (
      <div className="flex items-center gap-2">
        <Badge tone="warning">{onConfirm ? 'A guess' : 'Needs a choice'}</Badge>
        {onConfirm && (
          <Button size="sm" aria-label={`That’s right: ${select.label}`} onClick={onConfirm}>
            That’s right
          </Button>
        )}
      </div>
    )}
  </div>
)
