import { useFormContext } from '@redwoodjs/forms'

import { formatMinutes } from 'src/lib/format'
import { Checkbox } from 'src/ui/controls'
import { CustomField, NumberField, SelectField } from 'src/ui/Form'

/** Returns the usual choices, plus any other value that was saved through the API. */
function useChoices(name: string, usual: number[]): number[] {
  const saved = useFormContext().formState.defaultValues?.[name] ?? []
  return [...new Set(usual.concat(saved))].sort((a, b) => a - b)
}

interface MinutesFieldProps {
  name: string
  label: string
  hint?: string
  usual: number[]
}

function MinutesField({ usual, ...field }: MinutesFieldProps): JSX.Element {
  const options = useChoices(field.name, usual).map((value) => ({
    value,
    label: value ? formatMinutes(value) : 'None',
  }))
  return <SelectField options={options} {...field} />
}

export function TimingFields(): JSX.Element {
  const reminders = useChoices('reminderMinutes', [30, 60, 120, 240, 1440, 2880])
  return (
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <MinutesField name="showingMinutes" label="Length" usual={[15, 20, 30, 45, 60, 90, 120]} />
      <MinutesField
        name="stepMinutes"
        label="Start times every"
        usual={[15, 20, 30, 45, 60, 90, 120]}
      />
      <MinutesField
        name="bufferMinutes"
        label="Buffer"
        hint="Kept free between showings."
        usual={[0, 5, 10, 15, 30, 45, 60]}
      />
      <MinutesField
        name="noticeMinutes"
        label="Minimum notice"
        hint="How much lead time you need before a showing."
        usual={[0, 30, 60, 120, 240, 720, 1440, 2880]}
      />
      <NumberField
        name="horizonDays"
        label="Days ahead"
        hint="How far ahead clients can book, up to 400."
        inputMode="numeric"
        required
      />
      <CustomField<number[]>
        name="reminderMinutes"
        label="Remind the client by text"
        className="col-span-full"
      >
        {(chosen, onChange) => (
          <div className="grid grid-cols-2 gap-3 pt-1 sm:grid-cols-3 [&_label]:font-normal">
            {reminders.map((minutes) => (
              <Checkbox
                key={minutes}
                label={`${formatMinutes(minutes)} before`}
                checked={chosen.includes(minutes)}
                onChange={({ target }) =>
                  onChange(
                    target.checked
                      ? [...chosen, minutes]
                      : chosen.filter((other) => other !== minutes)
                  )
                }
              />
            ))}
          </div>
        )}
      </CustomField>
    </div>
  )
}
