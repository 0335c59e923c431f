import type * as Types from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { formatNumber } from 'src/lib/format'
import { useDebounced } from 'src/lib/useDebounced'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextareaField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { NETWORK_LABELS } from './labels'
import { FairHousingNotice } from './PostText'

const CHECK: TypedDocumentNode<Types.CheckPostText, Types.CheckPostTextVariables> = gql`
  query CheckPostText($id: String!, $text: String!) {
    checkPostText(id: $id, text: $text) {
      length
      maxLength
      problem
      concerns {
        phrase
        start
        why
      }
    }
  }
`
const EDIT: TypedDocumentNode<Types.EditPost, Types.EditPostVariables> = gql`
  mutation EditPost($id: String!, $text: String, $basis: String) {
    editPost(id: $id, text: $text, basis: $basis) {
      id
    }
  }
`

interface PostEditorProps {
  post: Types.PostQuery['post']
  onClose: () => void
}

export function PostEditor({ post, onClose }: PostEditorProps): JSX.Element {
  const { id } = post
  const network = NETWORK_LABELS[post.account.network]
  const form = useForm({ defaultValues: { text: post.text, basis: post.basis } })
  const text = useDebounced(form.watch('text'))
  const { data, previousData } = useQuery(CHECK, { variables: { id, text }, skip: !text.trim() })
  const check = (data ?? previousData)?.checkPostText
  const count =
    check &&
    `${formatNumber(check.length)} of ${formatNumber(check.maxLength)} characters, as ${network} counts them.`
  const edit = useAction(EDIT, { success: 'Text saved' })

  return (
    <Dialog title={`Edit the ${network} post`} onClose={onClose} wide>
      <Form form={form} onSubmit={(values) => edit.submit({ id, ...values }).then(onClose)}>
        <TextareaField
          name="text"
          label="Text"
          rows={12}
          required
          hint={
            check?.problem ? (
              <span className="font-medium text-red-700">{check.problem}</span>
            ) : (
              count
            )
          }
        />
        <FairHousingNotice concerns={check?.concerns ?? []} />
        <DialogActions>
          <Button variant="ghost" onClick={async () => (await edit.run({ id })) && onClose()}>
            Rewrite from the listing
          </Button>
          <SubmitButton>Save text</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
