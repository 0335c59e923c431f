import { useEffect, useState } from 'react'

import { useApolloClient } from '@apollo/client'
import { DateTime } from 'luxon'
import type {
  BulkPreviewQuery,
  BulkPreviewQueryVariables,
  BulkTemplatePreviewQuery,
  BulkTemplatePreviewQueryVariables,
} from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import RecipientsCell from 'src/components/bulkTexts/RecipientsCell'
import { TemplateField, useDebouncedTemplate } from 'src/components/texting/templates/TemplateField'
import { TextPreview } from 'src/components/texting/templates/TextPreview'
import { formatZone } from 'src/lib/format'
import { createRandomKey } from 'src/lib/useIdempotencyKey'
import { useMe } from 'src/lib/useMe'
import { Card, Section } from 'src/ui/Card'
import { Form, SubmitButton, SwitchField, TextField } from 'src/ui/Form'
import { SearchInput } from 'src/ui/SearchInput'
import { Tabs } from 'src/ui/Tabs'

import { type Review, ReviewDialog } from './ReviewDialog'
import { toAudience, type Selection } from './selection'

const TEMPLATE_PREVIEW: TypedDocumentNode<
  BulkTemplatePreviewQuery,
  BulkTemplatePreviewQueryVariables
> = gql`
  query BulkTemplatePreviewQuery($wording: String!) {
    bulkWordingPreview(wording: $wording) {
      problem
      text
      segments
      encoding
      costlyCharacters
    }
  }
`

function BulkTemplateField(): JSX.Element {
  const wording = useDebouncedTemplate()
  const { data, previousData } = useQuery(TEMPLATE_PREVIEW, {
    variables: { wording },
    skip: !wording,
  })
  return (
    <>
      <TemplateField
        label="Text"
        hint="Say who you are and how to opt out. Someone with no first name is greeted as “there”."
        placeholders={['firstName', 'agentName', 'brokerageName']}
      />
      {wording && <TextPreview preview={(data ?? previousData)?.bulkWordingPreview} />}
    </>
  )
}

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
  // The form keeps one key, so that a retry after a lost response texts nobody twice.
  const [requestKey] = useState(createRandomKey)
  useEffect(() => form.clearErrors('root'), [form, selection])
  const parseLocalTime = (localTime: string): DateTime =>
    DateTime.fromISO(localTime, { zone: timeZone })

  async function openReview({ wording, later, localTime }: typeof DRAFT): Promise<void> {
    if (!selection.everyone && selection.ids.length === 0)
      throw new Error('Choose at least one contact.')
    const variables = { wording, audience: toAudience(selection) }
    const { data } = await client.query({ query: PREVIEW, variables, fetchPolicy: 'no-cache' })
    const sendAt = later ? parseLocalTime(localTime).toISO() : null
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
              <BulkTemplateField />
              <SwitchField name="later" label="Send later" />
              {form.watch('later') && (
                <TextField
                  name="localTime"
                  type="datetime-local"
                  label={`Send at (${formatZone(timeZone)})`}
                  required
                  validation={{
                    validate: (typed) =>
                      +parseLocalTime(typed) > Date.now() || 'Choose a time in the future.',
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
