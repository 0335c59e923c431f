import { Plus } from 'lucide-react'
import type {
  FollowUpRule,
  FollowUpRuleInput,
  PreviewFollowUp,
  PreviewFollowUpVariables,
  SaveFollowUpRule,
  SaveFollowUpRuleVariables,
} from 'types/graphql'

import { useFieldArray } from '@redwoodjs/forms'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { TemplateField, useDebouncedTemplate } from 'src/components/texting/templates/TemplateField'
import { TextPreview } from 'src/components/texting/templates/TextPreview'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, NumberField, SubmitButton, SwitchField, TextareaField, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const PREVIEW: TypedDocumentNode<PreviewFollowUp, PreviewFollowUpVariables> = gql`
  query PreviewFollowUp($wording: String!) {
    previewFollowUp(wording: $wording) {
      problem
      text
      segments
      encoding
      costlyCharacters
    }
  }
`

function RulePreview(): JSX.Element {
  const { data, previousData } = useQuery(PREVIEW, {
    variables: { wording: useDebouncedTemplate() },
  })
  return <TextPreview preview={(data ?? previousData)?.previewFollowUp} />
}

const SAVE: TypedDocumentNode<SaveFollowUpRule, SaveFollowUpRuleVariables> = gql`
  mutation SaveFollowUpRule($id: String, $input: FollowUpRuleInput!) {
    saveFollowUpRule(id: $id, input: $input) {
      id
    }
  }
`

const PLACEHOLDERS = ['first_name', 'meeting_title', 'address', 'agent_name', 'feedback_link']
const MAX_STEPS = 3
const NEW_STEP = {
  afterDays: 3,
  wording: 'Hi {{ first_name }}, has anything come up since we met?',
}

type Values = Omit<FollowUpRuleInput, 'titleKeywords'> & { titleKeywords: string }

function LaterSteps(): JSX.Element {
  const { fields, append, remove } = useFieldArray({ name: 'laterSteps' })
  return (
    <div className="space-y-3">
      {fields.map(({ id }, index) => (
        <fieldset key={id} className="min-w-0 space-y-3 rounded-xl border p-3">
          <legend className="px-1 font-medium">Step {index + 2}, unless they have replied</legend>
          <NumberField
            name={`laterSteps.${index}.afterDays`}
            label="Days after the previous text"
            required
          />
          <TextareaField name={`laterSteps.${index}.wording`} label="Text" rows={3} required />
          <Button size="sm" variant="ghost" onClick={() => remove(index)}>
            Remove this step
          </Button>
        </fieldset>
      ))}
      {fields.length < MAX_STEPS && (
        <Button size="sm" icon={Plus} onClick={() => append(NEW_STEP)}>
          Add a later step
        </Button>
      )}
    </div>
  )
}

export function RuleDialog({
  rule,
  onClose,
}: {
  rule: FollowUpRule
  onClose: () => void
}): JSX.Element {
  const { id, __typename, titleKeywords, laterSteps, ...plain } = rule
  const save = useAction(SAVE, { success: 'Rule saved' })
  const defaultValues = {
    ...plain,
    titleKeywords: titleKeywords.join(', '),
    laterSteps: laterSteps.map(({ afterDays, wording }) => ({ afterDays, wording })),
  }

  async function submit(values: Values): Promise<void> {
    const keywords = values.titleKeywords.split(',').filter((keyword) => keyword.trim())
    await save.submit({ id, input: { ...values, titleKeywords: keywords } })
    onClose()
  }

  return (
    <Dialog wide title={id ? 'Edit rule' : 'New rule'} onClose={onClose}>
      <Form<Values> defaultValues={defaultValues} onSubmit={submit}>
        <div className="grid grid-cols-2 gap-4">
          <TextField name="name" label="Name" required className="max-sm:col-span-2" />
          <TextField
            name="titleKeywords"
            label="Only titles that contain"
            hint="Separate words with commas. Leave empty to match every meeting."
            className="max-sm:col-span-2"
          />
          <NumberField
            name="minMinutes"
            label="Earliest"
            hint="Minutes after the meeting ends"
            required
          />
          <NumberField
            name="maxMinutes"
            label="Latest"
            hint="Minutes after the meeting ends"
            required
          />
        </div>
        <TemplateField
          label="Text"
          placeholders={PLACEHOLDERS}
          hint="Only showings have a feedback link."
        />
        <RulePreview />
        <LaterSteps />
        <SwitchField name="automatic" label="Send without asking me" />
        <SwitchField name="enabled" label="This rule is on" />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton>Save rule</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
