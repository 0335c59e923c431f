import { useWatch } from '@redwoodjs/forms'

import { SelectField, TextareaField, TextField } from 'src/ui'

import { type FeedValues, fieldsOf } from './connectionValues'
import { scheduleOf, SCHEDULES } from './words'

const SECRETS = ['password', 'token', 'userAgentPassword']
const SIGN_INS = [
  { value: 'token', label: 'An access token' },
  { value: 'client', label: 'A client id and secret' },
]

interface Props {
  /** The names of the secrets that are stored already. */
  saved?: string[]
  /** A schedule set through the API may be none of those offered. */
  everyMinutes?: number | null
}

export function ConnectionFields({ saved = [], everyMinutes }: Props): JSX.Element | null {
  const [kind, signIn] = useWatch<FeedValues, ['kind', 'signIn']>({ name: ['kind', 'signIn'] })
  if (kind === 'upload') return null
  const isCustom = everyMinutes && !SCHEDULES.some(({ value }) => value === everyMinutes)
  const custom = isCustom ? [{ value: everyMinutes, label: scheduleOf(everyMinutes) }] : []
  return (
    <>
      {kind === 'reso' && (
        <SelectField name="signIn" label="Your MLS gave you" options={SIGN_INS} />
      )}
      {Object.entries(fieldsOf({ kind, signIn })).map(([name, words]) => {
        const kept = saved.includes(name) && {
          required: false,
          placeholder: 'Saved. Leave empty to keep it.',
        }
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
      <SelectField
        name="everyMinutes"
        label="Check for changes"
        options={[...custom, ...SCHEDULES]}
      />
    </>
  )
}
