import { useState } from 'react'

import { Plus } from 'lucide-react'
import type {
  PostTemplateQuery,
  PostTemplateQueryVariables,
  PreviewPostTemplate,
  PreviewPostTemplateVariables,
  SavePostTemplate,
  SavePostTemplateVariables,
} from 'types/graphql'

import { type CellSuccessProps, type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { FairHousingNotice, PostText } from 'src/components/posts/PostText'
import { describeError, getErrorReason } from 'src/lib/errors'
import { useDebounced } from 'src/lib/useDebounced'
import { Button } from 'src/ui/Button'
import { Textarea } from 'src/ui/controls'
import { ConfirmButton } from 'src/ui/Dialog'
import { Form, SubmitButton } from 'src/ui/Form'
import { Notice } from 'src/ui/Notice'
import { FailureState, LoadingState } from 'src/ui/states'
import { Tabs } from 'src/ui/Tabs'
import { useAction } from 'src/ui/useAction'

const PREVIEW: TypedDocumentNode<PreviewPostTemplate, PreviewPostTemplateVariables> = gql`
  query PreviewPostTemplate($network: SocialNetwork!, $event: PostEvent!, $wording: String!) {
    previewPostWording(network: $network, event: $event, wording: $wording) {
      text
      concerns {
        phrase
        start
        end
        why
      }
    }
  }
`

function TemplatePreview({ wording, ...kind }: PreviewPostTemplateVariables): JSX.Element {
  const variables = { ...kind, wording: useDebounced(wording) }
  const { data, previousData, error } = useQuery(PREVIEW, { variables })
  const preview = (data ?? previousData)?.previewPostWording
  return (
    <div className="min-w-0 space-y-1.5">
      <h3 className="font-medium">Preview, for a sample listing</h3>
      {error && <Notice tone="danger">{getErrorReason(error)}</Notice>}
      {!error && preview && (
        <>
          <div className="rounded-lg border bg-canvas px-3 py-2">
            <PostText text={preview.text} marks={preview.concerns} links="plain" />
          </div>
          <FairHousingNotice concerns={preview.concerns} />
        </>
      )}
    </div>
  )
}

const SAVE: TypedDocumentNode<SavePostTemplate, SavePostTemplateVariables> = gql`
  mutation SavePostTemplate($network: SocialNetwork!, $event: PostEvent!, $variants: [String!]!) {
    savePostWording(network: $network, event: $event, variants: $variants) {
      edited
    }
  }
`

const MAX_VARIANTS = 8

interface TemplateEditorProps {
  template: PostTemplateQuery['postWording']
  kind: PostTemplateQueryVariables
}

function TemplateEditor({ template, kind }: TemplateEditorProps): JSX.Element {
  const [variants, setVariants] = useState(template.variants)
  const [shown, setShown] = useState(0)
  const save = useAction(SAVE, { success: 'Template saved' })

  function change(next: string[], show = shown): void {
    setVariants(next)
    setShown(show)
  }

  async function submit(): Promise<void> {
    await save.submit({ ...kind, variants }).catch((error) => {
      const { field = '', reason } = describeError(error)
      const invalidIndex = /\d+/.exec(field)?.[0]
      if (!invalidIndex) throw error
      setShown(Number(invalidIndex))
      throw new Error(`Variant ${Number(invalidIndex) + 1}: ${reason}`)
    })
  }

  return (
    <Form onSubmit={submit}>
      <div className="flex flex-wrap items-center gap-2">
        <Tabs
          label="Variants"
          tabs={variants.map((_, value) => ({ value, label: `Variant ${value + 1}` }))}
          value={shown}
          onChange={setShown}
        />
        {variants.length < MAX_VARIANTS && (
          <Button
            size="sm"
            variant="ghost"
            icon={Plus}
            onClick={() => change([...variants, variants[shown]], variants.length)}
          >
            Add a variant
          </Button>
        )}
        {variants.length > 1 && (
          <Button
            size="sm"
            variant="ghost"
            onClick={() =>
              change(
                variants.filter((_, index) => index !== shown),
                0
              )
            }
          >
            Remove this one
          </Button>
        )}
      </div>
      <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
        <Textarea
          label="Template"
          rows={14}
          value={variants[shown]}
          onChange={({ target }) =>
            change(variants.map((text, index) => (index === shown ? target.value : text)))
          }
          hint={`Placeholders, written as {{ price }}: ${template.placeholders.join(', ')}.`}
        />
        <TemplatePreview {...kind} wording={variants[shown]} />
      </div>
      <div className="flex flex-wrap gap-2">
        <SubmitButton>Save template</SubmitButton>
        {template.edited && (
          <ConfirmButton
            title="Go back to the built-in template?"
            message="Your variants for this network and event are deleted."
            confirmLabel="Use the built-in template"
            onConfirm={() => save.submit({ ...kind, variants: [] })}
          >
            Reset
          </ConfirmButton>
        )}
      </div>
    </Form>
  )
}

export const QUERY: TypedDocumentNode<PostTemplateQuery, PostTemplateQueryVariables> = gql`
  query PostTemplateQuery($network: SocialNetwork!, $event: PostEvent!) {
    postWording(network: $network, event: $event) {
      variants
      edited
      placeholders
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  postWording,
  network,
  event,
}: CellSuccessProps<PostTemplateQuery, PostTemplateQueryVariables>): JSX.Element => (
  <TemplateEditor
    key={postWording.variants.join()}
    template={postWording}
    kind={{ network, event }}
  />
)
