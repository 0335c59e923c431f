import { useWatch } from '@redwoodjs/forms'

import { CheckboxField, SelectField, TextareaField, TextField } from 'src/ui'

import { type FeedValues, fieldsOf } from './connectionValues'
import { scheduleOf, SCHEDULES } from './words'

const SECRETS = ['password', 'token', 'userAgentPassword']
const SIGN_INS = [
  { value: 'token', label: 'An access token' },
  { value: 'client', label: 'A client id and secret' },
]

const serverOf = (url?: string | null): string | undefined =>
  url?.trim().toLowerCase().split('/', 3).join('/')

interface Props {
  /** With the names of its secrets. */
  stored?: { url: string; secrets: string[] } | null
  /** A schedule set through the API may be none of those offered. */
  everyMinutes?: number | null
}

export function ConnectionFields({ stored, everyMinutes }: Props): JSX.Element | null {
  const { kind, signIn, url, forgetSecrets } = useWatch() as FeedValues
  if (kind === 'upload') return null
  const saved = stored?.secrets ?? []
  // The API never passes a secret on to another server.
  const savedWords =
    serverOf(url) === serverOf(stored?.url)
      ? { required: false, placeholder: 'Saved. Leave empty to keep it.' }
      : { required: true, placeholder: 'Enter it again for the new address.' }
  const isCustom = everyMinutes && !SCHEDULES.some(({ value }) => value === everyMinutes)
  const custom = isCustom ? [{ value: everyMinutes, label: scheduleOf(everyMinutes) }] : []
  return (
    <>
      {kind === 'reso' && (
        <SelectField name="signIn" label="Your MLS gave you" options={SIGN_INS} />
      )}
      {Object.entries(fieldsOf({ kind, signIn })).map(([name, words]) => {
        const kept = saved.includes(name) && !forgetSecrets && savedWords
        const props = {
          name,
          required: false,
          spellCheck: false,
          autoCapitalize: 'none',
          ...words,
          ...kept,
        }
        if (name === 'privateKey') return <TextareaField key={name} {...props} />
        return SECRETS.includes(name) ? (
          <TextField key={name} {...props} type="password" autoComplete="new-password" />
        ) : (
          <TextField key={name} {...props} autoComplete="off" />
        )
      })}
      {saved.length > 0 && (
        <CheckboxField
          name="forgetSecrets"
          label="Forget the saved password, token or key"
          hint="For when the feed logs in another way now."
        />
      )}
      <SelectField
        name="everyMinutes"
        label="Check for changes"
        options={[...custom, ...SCHEDULES]}
      />
    </>
  )
}
