import { useState } from 'react'

import type { CrmAnswer, TryCrms, TryCrmsVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { Card, Facts, Form, SubmitButton, TextField, useAction } from 'src/ui'

const TRY: TypedDocumentNode<TryCrms, TryCrmsVariables> = gql`
  mutation TryCrms($email: String!) {
    tryCrms(email: $email) {
      crm
      found
      name
      phone
      problem
    }
  }
`

function describe({ found, name, phone, problem }: CrmAnswer): string {
  if (!found) return problem ?? 'Nobody has this address.'
  return `${name || 'No name'}, ${phone ? formatPhone(phone) : 'no number that can be texted'}`
}

export function CrmTrial(): JSX.Element {
  const [answers, setAnswers] = useState<CrmAnswer[]>([])
  const lookUp = useAction(TRY, { refetch: false })
  return (
    <Card>
      <Form<TryCrmsVariables>
        onSubmit={async (values) => setAnswers((await lookUp.submit(values)).tryCrms)}
      >
        <TextField name="email" type="email" label="Try an email address" required />
        <SubmitButton variant="secondary">Look it up</SubmitButton>
        <div role="status" className="empty:hidden">
          {answers.length > 0 && (
            <Facts facts={Object.fromEntries(answers.map((a) => [a.crm, describe(a)]))} />
          )}
        </div>
      </Form>
    </Card>
  )
}
