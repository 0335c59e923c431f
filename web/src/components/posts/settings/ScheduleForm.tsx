import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatZone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Checkbox } from 'src/ui/controls'
import { CustomField, Form, NumberField, SelectField, SubmitButton, SwitchField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'
import { formatMinuteOfDay } from 'src/ui/week/windows'

const UPDATE: TypedDocumentNode<Types.UpdatePostingSettings, Types.UpdatePostingSettingsVariables> =
  gql`
    mutation UpdatePostingSettings($input: PostingSettingsInput!) {
      updatePostingSettings(input: $input) {
        automatic
      }
    }
  `

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

/** Returns a day of half hours from `first`, plus the current value if it is not among them. */
const getTimeOptions = (first: number, current: number): { value: number; label: string }[] =>
  [...new Set([...Array.from({ length: 48 }, (_, index) => first + index * 30), current])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: value === 0 ? 'Midnight' : formatMinuteOfDay(value) }))

export function ScheduleForm({ settings }: { settings: Types.PostingSettingsInput }): JSX.Element {
  const { automatic, days, opensAt, closesAt, spacingMinutes, dailyCap, showBanner } = settings
  const update = useAction(UPDATE, { success: 'Posting settings saved' })
  const zone = formatZone(useMe().timeZone)
  return (
    <Form<Types.PostingSettingsInput>
      defaultValues={{ automatic, days, opensAt, closesAt, spacingMinutes, dailyCap, showBanner }}
      onSubmit={(input) => update.submit({ input })}
    >
      <SwitchField
        name="automatic"
        label="Post automatically"
        hint="When off, each post waits for your approval. A post with a possible fair housing issue always waits for review."
      />
      <SwitchField
        name="showBanner"
        label="Banner on the first photo"
        hint="Such as “Just listed” or “Open house”."
      />
      <CustomField<number[]> name="days" label="Posting days">
        {(chosen, onChange) => (
          <div className="flex flex-wrap gap-x-4 gap-y-2">
            {DAYS.map((label, index) => (
              <Checkbox
                key={label}
                label={label}
                checked={chosen.includes(index + 1)}
                onChange={({ target }) =>
                  onChange(
                    target.checked
                      ? [...chosen, index + 1]
                      : chosen.filter((day) => day !== index + 1)
                  )
                }
              />
            ))}
          </div>
        )}
      </CustomField>
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        <SelectField name="opensAt" label="From" hint={zone} options={getTimeOptions(0, opensAt)} />
        <SelectField name="closesAt" label="Until" options={getTimeOptions(30, closesAt)} />
        <NumberField name="spacingMinutes" label="Minutes apart" hint="On each account" required />
        <NumberField name="dailyCap" label="Daily limit" hint="On each account" required />
      </div>
      <SubmitButton>Save settings</SubmitButton>
    </Form>
  )
}
