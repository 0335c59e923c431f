import { plural } from 'src/lib/format'
import { Section } from 'src/ui'

import { Choice, ChoiceGrid, type ChoicesProps } from './Choice'
import { STATUS_LABELS } from './mapping'

const STATUSES = Object.entries(STATUS_LABELS).map(([value, label]) => ({ value, label }))

export const StatusChoices = ({ mapping, corrections, correct }: ChoicesProps): JSX.Element => (
  <Section title="Status codes" description="Listings with an unknown code are not posted.">
    <ChoiceGrid>
      {mapping.statuses.map(({ key, code, count, status, isUncertain }) => {
        const chosen = Object.hasOwn(corrections.statuses, key) ? corrections.statuses[key] : null
        const value = chosen ?? status ?? ''
        return (
          <Choice
            key={key}
            label={`“${code}” means`}
            hint={plural(count, 'listing')}
            value={value}
            options={value ? STATUSES : [{ value: '', label: 'Not known' }, ...STATUSES]}
            onChange={({ target }) => correct('statuses', key, target.value || undefined)}
            isUncertain={isUncertain && !chosen}
            onConfirm={value ? () => correct('statuses', key, value) : undefined}
          />
        )
      })}
    </ChoiceGrid>
  </Section>
)
