import { useState } from 'react'

import { Plus } from 'lucide-react'
import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { Button, ConfirmButton, Form, SubmitButton, Tabs, Textarea, useAction } from 'src/ui'

import { WordingPreview } from './WordingPreview'

const SAVE: TypedDocumentNode<Types.SavePostWording, Types.SavePostWordingVariables> = gql`
  mutation SavePostWording($network: SocialNetwork!, $event: PostEvent!, $variants: [String!]!) {
    savePostWording(network: $network, event: $event, variants: $variants) {
      edited
    }
  }
`

const MAX_VARIANTS = 8

interface WordingEditorProps {
  wording: Types.PostWordingQuery['postWording']
  kind: Types.PostWordingQueryVariables
}

export function WordingEditor({ wording, kind }: WordingEditorProps): JSX.Element {
  const [variants, setVariants] = useState(wording.variants)
  const [shown, setShown] = useState(0)
  const save = useAction(SAVE, { success: 'Wording saved' })

  function change(next: string[], show = shown): void {
    setVariants(next)
    setShown(show)
  }

  async function submit(): Promise<void> {
    await save.submit({ ...kind, variants }).catch((error) => {
      const { field = '', reason } = describeError(error)
      const atFault = /\d+/.exec(field)?.[0]
      if (!atFault) throw error
      setShown(Number(atFault))
      throw new Error(`Variant ${Number(atFault) + 1}: ${reason}`)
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
          hint={`Placeholders, written as {{ price }}: ${wording.placeholders.join(', ')}.`}
        />
        <WordingPreview {...kind} wording={variants[shown]} />
      </div>
      <div className="flex flex-wrap gap-2">
        <SubmitButton>Save wording</SubmitButton>
        {wording.edited && (
          <ConfirmButton
            title="Go back to the built-in wording?"
            message="Your variants for this network and event are deleted."
            confirmLabel="Use the built-in wording"
            onConfirm={() => save.submit({ ...kind, variants: [] })}
          >
            Reset
          </ConfirmButton>
        )}
      </div>
    </Form>
  )
}
