import type {
  ResetTemplate,
  ResetTemplateVariables,
  SaveTemplate,
  SaveTemplateVariables,
  TemplatePreviewQuery,
  TemplatePreviewQueryVariables,
  TextTemplate,
} from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { TemplateField, useDebouncedTemplate } from './TemplateField'
import { TextPreview } from './TextPreview'

const PREVIEW: TypedDocumentNode<TemplatePreviewQuery, TemplatePreviewQueryVariables> = gql`
  query TemplatePreviewQuery($name: String!, $wording: String!) {
    templatePreview(name: $name, wording: $wording) {
      problem
      text
      segments
      encoding
      costlyCharacters
    }
  }
`

const SAVE: TypedDocumentNode<SaveTemplate, SaveTemplateVariables> = gql`
  mutation SaveTemplate($name: String!, $wording: String!) {
    saveTemplate(name: $name, wording: $wording) {
      name
    }
  }
`

const RESET: TypedDocumentNode<ResetTemplate, ResetTemplateVariables> = gql`
  mutation ResetTemplate($name: String!) {
    resetTemplate(name: $name) {
      name
    }
  }
`

function LivePreview({ name }: { name: string }): JSX.Element {
  const { data, previousData } = useQuery(PREVIEW, {
    variables: { name, wording: useDebouncedTemplate() },
  })
  return <TextPreview preview={(data ?? previousData)?.templatePreview} />
}

interface TemplateDialogProps {
  template: TextTemplate
  onClose: () => void
}

export function TemplateDialog({ template, onClose }: TemplateDialogProps): JSX.Element {
  const { name, label, wording, edited, placeholders } = template
  const save = useAction(SAVE, { success: 'Template saved' })
  const reset = useAction(RESET, { success: 'Back to the built-in template' })
  return (
    <Dialog wide title={label} onClose={onClose}>
      <Form
        defaultValues={{ wording }}
        onSubmit={(values) => save.submit({ name, ...values }).then(onClose)}
      >
        <TemplateField
          label="Template"
          hint={
            placeholders[0] &&
            `Words between {% if ${placeholders[0].name} %} and {% endif %} appear only when that placeholder has a value.`
          }
          placeholders={placeholders.map((placeholder) => placeholder.name)}
        />
        <LivePreview name={name} />
        <DialogActions>
          {edited && (
            <Button
              variant="ghost"
              className="sm:mr-auto"
              loading={reset.loading}
              onClick={async () => (await reset.run({ name })) && onClose()}
            >
              Reset to built-in
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <SubmitButton>Save template</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
