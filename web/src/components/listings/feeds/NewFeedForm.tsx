import type { CreateFeed, CreateFeedVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Card } from 'src/ui/Card'
import { FileDrop } from 'src/ui/FileDrop'
import { CheckboxField, CustomField, Form, SelectField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { useUpload } from '../useUpload'

import { ConnectionFields } from './ConnectionFields'
import { toFeedInput, type FeedValues } from './connectionValues'
import { POST_BACKLOG_FIELD, FILE_HINT, toUploadPath, FEED_KINDS } from './feed'
import { SandboxFeedHint } from './SandboxFeedHint'

const CREATE: TypedDocumentNode<CreateFeed, CreateFeedVariables> = gql`
  mutation CreateFeed($input: CreateFeedInput!) {
    createFeed(input: $input) {
      id
    }
  }
`

type Values = FeedValues & { file?: File }

const KIND_OPTIONS = Object.entries(FEED_KINDS).map(([value, label]) => ({ value, label }))

export function NewFeedForm(): JSX.Element {
  const form = useForm<Values>({
    defaultValues: { name: '', kind: 'upload', signIn: 'token', everyMinutes: 60 },
  })
  const create = useAction(CREATE)
  const { upload } = useUpload()
  const kind = form.watch('kind')

  async function connect({ file, announceBacklog = false, ...values }: Values): Promise<void> {
    const { createFeed } = await create.submit({
      input: { ...toFeedInput(values), kind, announceBacklog },
    })
    if (kind === 'upload' && file)
      await upload(toUploadPath(createFeed.id, file, announceBacklog), file)
    navigate(routes.feed({ id: createFeed.id }))
  }

  function suggestName(file: File): void {
    if (!form.getValues('name'))
      form.setValue('name', file.name.replace(/\.\w+$/, ''), { shouldValidate: true })
  }

  return (
    <Card className="max-w-xl">
      <Form form={form} onSubmit={connect}>
        <SelectField name="kind" label="Listings come from" options={KIND_OPTIONS} />
        <SandboxFeedHint kind={kind} />
        {kind === 'upload' && (
          <CustomField<File | undefined>
            name="file"
            label="File"
            hideLabel
            validation={{ required: 'Choose a file.' }}
          >
            {(file, onChange) => (
              <FileDrop
                label={file?.name ?? 'Choose a file, or drop it here'}
                hint={FILE_HINT}
                onFile={(chosen) => {
                  onChange(chosen)
                  suggestName(chosen)
                }}
              />
            )}
          </CustomField>
        )}
        <TextField name="name" label="Name" placeholder="My MLS" required />
        <ConnectionFields />
        <CheckboxField name="announceBacklog" {...POST_BACKLOG_FIELD} />
        <SubmitButton>{kind === 'upload' ? 'Import listings' : 'Connect feed'}</SubmitButton>
      </Form>
    </Card>
  )
}
