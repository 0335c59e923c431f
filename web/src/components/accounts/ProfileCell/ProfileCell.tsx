import type {
  ProfileInput,
  ProfileQuery,
  ProfileQueryVariables,
  UpdateProfile,
  UpdateProfileVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { useAuth } from 'src/auth'
import { formatPhone } from 'src/lib/format'
import { Card } from 'src/ui/Card'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { FailureState, LoadingState } from 'src/ui/states'
import { TimeZoneField } from 'src/ui/TimeZoneField'
import { useAction } from 'src/ui/useAction'
import { WeekField } from 'src/ui/week/WeekEditor'
import type { WeeklyRule } from 'src/ui/week/windows'

import { MobileField } from '../fields'

export const QUERY: TypedDocumentNode<ProfileQuery, ProfileQueryVariables> = gql`
  query ProfileQuery {
    me {
      id
      name
      phone
      timeZone
      defaultHours
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateProfile, UpdateProfileVariables> = gql`
  mutation UpdateProfile($input: ProfileInput!) {
    updateProfile(input: $input) {
      id
    }
  }
`

type Values = Omit<ProfileInput, 'defaultHours'> & { defaultHours: WeeklyRule[] }

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  me,
}: CellSuccessProps<ProfileQuery, ProfileQueryVariables>): JSX.Element => {
  const update = useAction(UPDATE, { success: 'Profile saved' })
  const { reauthenticate } = useAuth()
  const values: Values = {
    name: me.name,
    phone: me.phone ? formatPhone(me.phone) : '',
    timeZone: me.timeZone,
    defaultHours: me.defaultHours as WeeklyRule[],
  }

  async function save(input: Values): Promise<void> {
    await update.submit({ input })
    await reauthenticate()
  }

  return (
    <Card>
      <Form<Values> defaultValues={values} onSubmit={save}>
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <TextField
            name="name"
            label="Name"
            hint="Clients see this."
            autoComplete="name"
            required
          />
          <MobileField />
          <TimeZoneField name="timeZone" label="Time zone" />
        </div>
        <WeekField
          name="defaultHours"
          label="Default showing hours"
          hint="Your new properties start with these. Existing ones keep their own."
        />
        <SubmitButton>Save profile</SubmitButton>
      </Form>
    </Card>
  )
}
