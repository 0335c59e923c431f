import { Plus } from 'lucide-react'
import type {
  FollowUpRule,
  FollowUpRuleInput,
  SaveFollowUpRule,
  SaveFollowUpRuleVariables,
} from 'types/graphql'

import { useFieldArray } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { WordingField } from 'src/components/templates/WordingField'
import {
  Button,
  Dialog,
  DialogActions,
  Form,
  NumberField,
  SubmitButton,
  SwitchField,
  TextareaField,
  TextField,
  useAction,
} from 'src/ui'

import { RulePreview } from './RulePreview'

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
            label="Days after the text before"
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
            hint="Separate with commas. Empty matches all."
            className="max-sm:col-span-2"
          />
          <NumberField name="minMinutes" label="Earliest" hint="Minutes after the end" required />
          <NumberField name="maxMinutes" label="Latest" hint="Minutes after the end" required />
        </div>
        <WordingField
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
