import { useWatch } from '@redwoodjs/forms'

import { CheckboxField, SelectField, TextareaField, TextField } from 'src/ui/Form'

import { type FeedValues, getConnectionFields } from './connectionValues'
import { formatSchedule, SCHEDULES } from './feed'

const SECRETS = ['password', 'token', 'userAgentPassword']
const SIGN_INS = [
  { value: 'token', label: 'An access token' },
  { value: 'client', label: 'A client ID and secret' },
]

const toOrigin = (url?: string | null): string | undefined =>
  url?.trim().toLowerCase().split('/', 3).join('/')

interface Props {
  /** Holds the saved connection's URL and the names of its secrets. */
  stored?: { url: string; secrets: string[] } | null
  /** Holds the saved schedule, which the API may have set to a value not in the list. */
  everyMinutes?: number | null
}

export function ConnectionFields({ stored, everyMinutes }: Props): JSX.Element | null {
  const { kind, signIn, url, forgetSecrets } = useWatch() as FeedValues
  if (kind === 'upload') return null
  const saved = stored?.secrets ?? []
  // A new server needs the secrets again, because the API never sends saved ones to another host.
  const savedSecretProps =
    toOrigin(url) === toOrigin(stored?.url)
      ? { required: false, placeholder: 'Saved. Leave empty to keep it.' }
      : { required: true, placeholder: 'Enter it again for the new URL.' }
  const isCustom = everyMinutes && !SCHEDULES.some(({ value }) => value === everyMinutes)
  const custom = isCustom ? [{ value: everyMinutes, label: formatSchedule(everyMinutes) }] : []
  return (
    <>
      {kind === 'reso' && (
        <SelectField name="signIn" label="Your MLS gave you" options={SIGN_INS} />
      )}
      {Object.entries(getConnectionFields({ kind, signIn })).map(([name, fieldProps]) => {
        const kept = saved.includes(name) && !forgetSecrets && savedSecretProps
        const props = {
          name,
          required: false,
          spellCheck: false,
          autoCapitalize: 'none',
          ...fieldProps,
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
          label="Delete the saved password, token or key"
          hint="Use this if the feed’s login method has changed."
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
