import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatZone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import {
  Checkbox,
  CustomField,
  Form,
  NumberField,
  SelectField,
  SubmitButton,
  SwitchField,
  useAction,
} from 'src/ui'

const UPDATE: TypedDocumentNode<Types.UpdatePostingSettings, Types.UpdatePostingSettingsVariables> =
  gql`
    mutation UpdatePostingSettings($input: PostingSettingsInput!) {
      updatePostingSettings(input: $input) {
        automatic
      }
    }
  `

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

function clock(minutes: number): string {
  const hour = Math.floor(minutes / 60)
  if (minutes % (24 * 60) === 0) return 'Midnight'
  return `${hour % 12 || 12}:${String(minutes % 60).padStart(2, '0')} ${hour < 12 ? 'AM' : 'PM'}`
}

/** Half hours from the first given, and the present value even if it is not one. */
const timeOptions = (first: number, present: number): { value: number; label: string }[] =>
  [...new Set([...Array.from({ length: 48 }, (_, index) => first + index * 30), present])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: clock(value) }))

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
        hint="When off, each post waits for your approval. Wording that raises a fair-housing concern always waits."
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
        <SelectField name="opensAt" label="From" hint={zone} options={timeOptions(0, opensAt)} />
        <SelectField name="closesAt" label="Until" options={timeOptions(30, closesAt)} />
        <NumberField name="spacingMinutes" label="Minutes apart" hint="On each account" required />
        <NumberField name="dailyCap" label="Most per day" hint="On each account" required />
      </div>
      <SubmitButton>Save settings</SubmitButton>
    </Form>
  )
}
