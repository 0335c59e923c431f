import clsx from 'clsx'
import type { CreatePropertyInput, DateOverrideInput } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'

import { toDayInZone } from 'src/lib/days'
import { formatZone } from 'src/lib/format'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { Card, Section } from 'src/ui/Card'
import {
  CustomField,
  Form,
  SelectField,
  SubmitButton,
  SwitchField,
  TextareaField,
  TextField,
} from 'src/ui/Form'
import { TimeZoneField } from 'src/ui/TimeZoneField'
import { WeekField } from 'src/ui/week/WeekEditor'
import type { WeeklyRule } from 'src/ui/week/windows'

import { SpecialDatesEditor } from './SpecialDatesEditor'
import { TimingFields } from './TimingFields'

export type PropertyValues = Omit<CreatePropertyInput, 'availabilityRules'> & {
  availabilityRules: WeeklyRule[]
}

const BOOKING_MODES = [
  { value: 'INSTANT', label: 'Confirmed instantly' },
  { value: 'APPROVAL', label: 'Pending until approved' },
]

interface PropertyFormProps {
  values: PropertyValues
  submitLabel: string
  onSubmit: (values: PropertyValues) => Promise<unknown>
}

export function PropertyForm({ values, submitLabel, onSubmit }: PropertyFormProps): JSX.Element {
  const form = useForm<PropertyValues>({ defaultValues: values })
  const [zone, mode] = form.watch(['timeZone', 'bookingMode'])
  const { isDirty } = form.formState
  const agents = useAgentOptions()

  async function save(changed: PropertyValues): Promise<void> {
    await onSubmit(changed)
    form.reset(changed, { keepValues: true })
  }

  return (
    <Form form={form} onSubmit={save} className="min-w-0 space-y-8">
      <Section title="The home">
        <Card className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <TextField
            name="address"
            label="Address"
            placeholder="12 Example Street, Austin, TX 78701"
            autoComplete="off"
            className="col-span-full"
            required
          />
          <TimeZoneField name="timeZone" label="Time zone" />
          {agents.length > 1 && (
            <SelectField name="assignedAgentId" label="Agent" options={agents} />
          )}
        </Card>
      </Section>
      <Section title="Weekly hours" description={`When it can be shown, in ${formatZone(zone)}.`}>
        <Card className="!py-1.5">
          <WeekField name="availabilityRules" label="Weekly hours" hideLabel />
        </Card>
      </Section>
      <Section
        title="Special dates"
        description="These replace the weekly hours. Showings already booked stay."
      >
        <Card>
          <CustomField<DateOverrideInput[]> name="dateOverrides" label="Special dates" hideLabel>
            {(overrides, onChange) => (
              <SpecialDatesEditor value={overrides} today={toDayInZone(zone)} onChange={onChange} />
            )}
          </CustomField>
        </Card>
      </Section>
      <Section title="Timing">
        <Card>
          <TimingFields />
        </Card>
      </Section>
      <Section title="Approval and access">
        <Card className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <SelectField name="bookingMode" label="New bookings are" options={BOOKING_MODES} />
          <TextField
            name="sellerPhone"
            type="tel"
            label="Seller’s mobile (optional)"
            autoComplete="off"
            hint={
              mode === 'APPROVAL' && 'Gets each request by text. Without it, the agent approves.'
            }
          />
          <TextareaField
            name="accessNotes"
            label="Access notes (optional)"
            rows={2}
            hint="Parking, gate or lockbox. Never shown on the booking page."
            className="col-span-full"
          />
          <SwitchField
            name="sendAccessNotes"
            label="Text these notes to a confirmed visitor 30 minutes before"
            className="col-span-full"
          />
        </Card>
      </Section>
      <div
        className={clsx(
          'flex items-center justify-end gap-4',
          isDirty &&
            'sticky bottom-[4.25rem] z-10 rounded-xl border bg-white p-2 pl-4 shadow-raised lg:bottom-4'
        )}
      >
        {isDirty && <p className="flex-1 text-muted">Not saved yet</p>}
        <SubmitButton>{submitLabel}</SubmitButton>
      </div>
    </Form>
  )
}
