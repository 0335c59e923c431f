import type {
  PropertyQuery,
  UpdatePropertyMutation,
  UpdatePropertyMutationVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { useAction } from 'src/ui/useAction'
import type { WeeklyRule } from 'src/ui/week/windows'

import { PropertyForm, type PropertyValues } from './PropertyForm'

export type SavedProperty = NonNullable<PropertyQuery['property']>

const UPDATE: TypedDocumentNode<UpdatePropertyMutation, UpdatePropertyMutationVariables> = gql`
  mutation UpdatePropertyMutation($id: String!, $input: UpdatePropertyInput!) {
    updateProperty(id: $id, input: $input) {
      id
    }
  }
`

const toFormValues = (property: SavedProperty): PropertyValues => ({
  address: property.address,
  timeZone: property.timeZone,
  assignedAgentId: property.assignedAgentId,
  availabilityRules: property.availabilityRules as WeeklyRule[],
  dateOverrides: property.dateOverrides.map(({ date, endDate, slots }) => ({
    date,
    endDate,
    slots,
  })),
  showingMinutes: property.showingMinutes,
  stepMinutes: property.stepMinutes,
  bufferMinutes: property.bufferMinutes,
  noticeMinutes: property.noticeMinutes,
  horizonDays: property.horizonDays,
  reminderMinutes: property.reminderMinutes,
  bookingMode: property.bookingMode,
  sellerPhone: formatPhone(property.sellerPhone ?? ''),
  accessNotes: property.accessNotes ?? '',
  sendAccessNotes: property.sendAccessNotes,
})

export function PropertySettings({ property }: { property: SavedProperty }): JSX.Element {
  const update = useAction(UPDATE, { success: 'Changes saved' })
  return (
    <PropertyForm
      values={toFormValues(property)}
      submitLabel="Save changes"
      onSubmit={(input) => update.submit({ id: property.id, input })}
    />
  )
}
