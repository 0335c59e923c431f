import { useEffect, useState } from 'react'

import { useApolloClient } from '@apollo/client'
import { DateTime } from 'luxon'
import type { BulkPreviewQuery, BulkPreviewQueryVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import RecipientsCell from 'src/components/bulk/RecipientsCell'
import { formatZone } from 'src/lib/format'
import { randomKey } from 'src/lib/useAttemptKey'
import { useMe } from 'src/lib/useMe'
import {
  Card,
  Form,
  SearchInput,
  Section,
  SubmitButton,
  SwitchField,
  Tabs,
  TextField,
} from 'src/ui'

import { BulkWording } from './BulkWording'
import { type Review, ReviewDialog } from './ReviewDialog'
import { audienceOf, type Selection } from './selection'

const PREVIEW: TypedDocumentNode<BulkPreviewQuery, BulkPreviewQueryVariables> = gql`
  query BulkPreviewQuery($wording: String!, $audience: AudienceInput!) {
    bulkPreview(wording: $wording, audience: $audience) {
      recipients
      segments
      cost
      overBudget
      seconds
      example
      skipped {
        reason
        count
        names
      }
    }
  }
`

const MODES = [
  { value: false, label: 'Pick people' },
  { value: true, label: 'Everyone' },
]

const DRAFT = {
  wording: 'Hi {{ firstName }}, this is {{ agentName }}.\n\nReply STOP to opt out.',
  later: false,
  localTime: '',
}

export function BulkTextForm(): JSX.Element {
  const { timeZone } = useMe()
  const client = useApolloClient()
  const form = useForm({ defaultValues: DRAFT, shouldUnregister: true })
  const [selection, setSelection] = useState<Selection>({ everyone: false, search: '', ids: [] })
  const [review, setReview] = useState<Review>()
  // One key for the form's life, so that sending again after a lost answer texts nobody twice.
  const [requestKey] = useState(randomKey)
  useEffect(() => form.clearErrors('root'), [form, selection])
  const moment = (localTime: string): DateTime => DateTime.fromISO(localTime, { zone: timeZone })

  async function openReview({ wording, later, localTime }: typeof DRAFT): Promise<void> {
    if (!selection.everyone && selection.ids.length === 0)
      throw new Error('Choose at least one contact.')
    const variables = { wording, audience: audienceOf(selection) }
    const { data } = await client.query({ query: PREVIEW, variables, fetchPolicy: 'no-cache' })
    const sendAt = later ? moment(localTime).toISO() : null
    setReview({ input: { ...variables, requestKey, sendAt }, preview: data.bulkPreview })
  }

  return (
    <>
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <Section title="Recipients">
          <div className="flex gap-3 max-sm:flex-wrap">
            <div className="shrink-0">
              <Tabs
                label="Who gets it"
                tabs={MODES}
                value={selection.everyone}
                onChange={(everyone) =>
                  everyone !== selection.everyone &&
                  setSelection({ ...selection, everyone, ids: [] })
                }
              />
            </div>
            <SearchInput
              label="Search contacts"
              onSearch={(search) => setSelection((current) => ({ ...current, search }))}
            />
          </div>
          <RecipientsCell selection={selection} onChange={setSelection} />
        </Section>
        <Section title="Message">
          <Card>
            <Form form={form} onSubmit={openReview}>
              <BulkWording />
              <SwitchField name="later" label="Send later" />
              {form.watch('later') && (
                <TextField
                  name="localTime"
                  type="datetime-local"
                  label={`Send at (${formatZone(timeZone)})`}
                  required
                  validation={{
                    validate: (typed) =>
                      +moment(typed) > Date.now() || 'Choose a time that is still to come.',
                  }}
                />
              )}
              <SubmitButton>Review</SubmitButton>
            </Form>
          </Card>
        </Section>
      </div>
      {review && <ReviewDialog {...review} onClose={() => setReview(undefined)} />}
    </>
  )
}
