import type { PostingSettingsQuery, PostingSettingsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Card, FailureState, LoadingState, Section } from 'src/ui'

import { LogoPicker } from '../LogoPicker'
import { ScheduleForm } from '../ScheduleForm'

export const QUERY: TypedDocumentNode<PostingSettingsQuery, PostingSettingsQueryVariables> = gql`
  query PostingSettingsQuery {
    postingSettings {
      automatic
      days
      opensAt
      closesAt
      spacingMinutes
      dailyCap
      showBanner
      logoUrl
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  postingSettings,
  queryResult,
}: CellSuccessProps<PostingSettingsQuery, PostingSettingsQueryVariables>): JSX.Element => (
  <>
    <Card>
      <ScheduleForm settings={postingSettings} />
    </Card>
    <Section title="Logo" description="It goes in the lower right corner of each photo.">
      <LogoPicker logoUrl={postingSettings.logoUrl} onUploaded={() => queryResult?.refetch?.()} />
    </Section>
  </>
)
