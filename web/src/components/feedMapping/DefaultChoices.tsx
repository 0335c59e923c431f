import type { ChangeEvent } from 'react'

import { Input, Section, Select } from 'src/ui'

import { ChoiceGrid, type ChoicesProps } from './Choice'

export const DefaultChoices = ({ mapping, corrections, correct }: ChoicesProps): JSX.Element => (
  <Section title="Defaults" description="Used for listings where the feed gives nothing.">
    <ChoiceGrid>
      {mapping.fields.map(({ field, label, defaultChoices }) => {
        if (!defaultChoices) return null
        const control = {
          label,
          'aria-label': `Default: ${label}`,
          value: corrections.defaults[field] ?? '',
          onChange: ({ target }: ChangeEvent<{ value: string }>) =>
            correct('defaults', field, target.value),
        }
        const options = ['', ...defaultChoices].map((value) => ({
          value,
          label: value || 'No default',
        }))
        return defaultChoices.length > 0 ? (
          <Select key={field} {...control} options={options} />
        ) : (
          <Input key={field} {...control} maxLength={200} />
        )
      })}
    </ChoiceGrid>
  </Section>
)
