import type { WordingConcern } from 'types/graphql'

import { Notice } from 'src/ui'

type Concern = Pick<WordingConcern, 'phrase' | 'start' | 'why'>

export const Concerns = ({ concerns }: { concerns: Concern[] }): JSX.Element | null =>
  concerns.length === 0 ? null : (
    <Notice tone="warning" title="Fair-housing concern">
      <ul>
        {concerns.map(({ phrase, start, why }) => (
          <li key={start}>
            <strong>“{phrase}”</strong> {why}
          </li>
        ))}
      </ul>
      <p className="mt-1">Describe the property, not who should live there.</p>
    </Notice>
  )
