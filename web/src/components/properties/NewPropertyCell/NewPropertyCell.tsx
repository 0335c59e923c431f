import type {
  CreatePropertyMutation,
  CreatePropertyMutationVariables,
  DefaultHoursQuery,
  DefaultHoursQueryVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { useMe } from 'src/lib/useMe'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'
import type { WeeklyRule } from 'src/ui/week/windows'

import { PropertyForm, type PropertyValues } from '../PropertyForm'

export const QUERY: TypedDocumentNode<DefaultHoursQuery, DefaultHoursQueryVariables> = gql`
  query DefaultHoursQuery {
    defaultHours
  }
`

const CREATE: TypedDocumentNode<CreatePropertyMutation, CreatePropertyMutationVariables> = gql`
  mutation CreatePropertyMutation($input: CreatePropertyInput!) {
    createProperty(input: $input) {
      id
    }
  }
`

// The form keeps the values it starts with, so they must not come from the cache.
export const beforeQuery = (): { fetchPolicy: 'network-only' } => ({ fetchPolicy: 'network-only' })

export const Loading = LoadingState
export const Failure = FailureState

export function Success({
  defaultHours,
}: CellSuccessProps<DefaultHoursQuery, DefaultHoursQueryVariables>): JSX.Element {
  const me = useMe()
  const creation = useAction(CREATE, { success: 'Property added', refetch: false })
  const values: PropertyValues = {
    address: '',
    timeZone: me.timeZone,
    assignedAgentId: me.id,
    availabilityRules: defaultHours as WeeklyRule[],
    dateOverrides: [],
    showingMinutes: 60,
    stepMinutes: 60,
    bufferMinutes: 0,
    noticeMinutes: 120,
    horizonDays: 60,
    reminderMinutes: [1440, 60],
    bookingMode: 'INSTANT',
    sellerPhone: '',
    accessNotes: '',
    sendAccessNotes: false,
  }

  async function create(input: PropertyValues): Promise<void> {
    const { createProperty } = await creation.submit({ input })
    navigate(routes.property({ id: createProperty.id }))
  }

  return <PropertyForm values={values} submitLabel="Add property" onSubmit={create} />
}
