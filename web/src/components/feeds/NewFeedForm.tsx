import type { CreateFeed, CreateFeedVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { useUpload } from 'src/components/listings/useUpload'
import {
  Card,
  CheckboxField,
  CustomField,
  FileDrop,
  Form,
  SelectField,
  SubmitButton,
  TextField,
  useAction,
} from 'src/ui'

import { ConnectionFields } from './ConnectionFields'
import { feedInput, type FeedValues } from './connectionValues'
import { SandboxFeedHint } from './SandboxFeedHint'
import { BACKLOG, FILE_HINT, filePath, KINDS } from './words'

const CREATE: TypedDocumentNode<CreateFeed, CreateFeedVariables> = gql`
  mutation CreateFeed($input: CreateFeedInput!) {
    createFeed(input: $input) {
      id
    }
  }
`

type Values = FeedValues & { file?: File }

const KIND_OPTIONS = Object.entries(KINDS).map(([value, label]) => ({ value, label }))

export function NewFeedForm(): JSX.Element {
  const form = useForm<Values>({
    defaultValues: { name: '', kind: 'upload', signIn: 'token', everyMinutes: 60 },
  })
  const create = useAction(CREATE)
  const { upload } = useUpload()
  const kind = form.watch('kind')

  async function connect({ file, announceBacklog = false, ...values }: Values): Promise<void> {
    const { createFeed } = await create.submit({
      input: { ...feedInput(values), kind, announceBacklog },
    })
    if (kind === 'upload' && file)
      await upload(filePath(createFeed.id, file, announceBacklog), file)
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
        <CheckboxField name="announceBacklog" {...BACKLOG} />
        <SubmitButton>{kind === 'upload' ? 'Import listings' : 'Connect feed'}</SubmitButton>
      </Form>
    </Card>
  )
}
