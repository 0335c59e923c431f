import { type ReactNode, useState } from 'react'

import clsx from 'clsx'
import { ChevronRight, RotateCw } from 'lucide-react'
import type {
  ChecklistQuery,
  ChecklistQueryVariables,
  CheckStatus,
  SendTestText,
  SendTestTextVariables,
  SetupCheck,
  TestTextQuery,
  TestTextQueryVariables,
} from 'types/graphql'

import { type CellSuccessProps, type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { formatFailure, MessageStatus } from 'src/components/texting/messages/MessageStatus'
import { poll } from 'src/lib/poll'
import { Badge, type Tone, TONE_FILL } from 'src/ui/Badge'
import { Button, LinkButton } from 'src/ui/Button'
import { CopyField } from 'src/ui/CopyField'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { List } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

const BADGES: Record<CheckStatus, [label: string, tone: Tone]> = {
  off: ['Not set up', 'neutral'],
  ok: ['Working', 'success'],
  warning: ['Check this', 'warning'],
  failing: ['Failing', 'danger'],
}

interface CheckRowProps {
  check: SetupCheck
  /** Holds a control for testing the connection. */
  children?: ReactNode
}

function CheckRow({ check, children }: CheckRowProps): JSX.Element {
  const { title, status, findings, addresses, advice, link } = check
  const [label, tone] = BADGES[status]
  return (
    <li>
      <details className="group" open={status === 'failing' || status === 'warning'}>
        <summary className="flex min-h-12 cursor-pointer list-none items-center gap-2 px-4 py-2.5 hover:bg-canvas focus-visible:-outline-offset-2 [&::-webkit-details-marker]:hidden">
          <ChevronRight aria-hidden size={16} className="text-muted group-open:rotate-90" />
          <span className="flex-1 font-medium">{title}</span>
          <Badge tone={tone}>{label}</Badge>
        </summary>
        <div className="max-w-3xl space-y-4 px-4 pb-5 pt-1 sm:pl-10">
          <ul className="space-y-1.5">
            {findings.map(({ status, text }) => (
              <li key={text} className="flex gap-2">
                <span
                  role="img"
                  aria-label={BADGES[status][0]}
                  className={clsx(
                    'mt-1.5 size-2 shrink-0 rounded-full',
                    TONE_FILL[BADGES[status][1]]
                  )}
                />
                <span className="min-w-0">{text}</span>
              </li>
            ))}
          </ul>
          {addresses.map(({ label, url }) => (
            <CopyField key={label} label={label} value={url} />
          ))}
          {children}
          {advice.map((paragraph) => (
            <p key={paragraph} className="text-muted">
              {paragraph}
            </p>
          ))}
          {link && (
            <LinkButton size="sm" to={link.path}>
              {link.label}
            </LinkButton>
          )}
        </div>
      </details>
    </li>
  )
}

const SEND: TypedDocumentNode<SendTestText, SendTestTextVariables> = gql`
  mutation SendTestText($to: String!) {
    sendTestText(to: $to) {
      id
    }
  }
`

const TEST_TEXT: TypedDocumentNode<TestTextQuery, TestTextQueryVariables> = gql`
  query TestTextQuery($id: String!) {
    message(id: $id) {
      id
      status
      errorCode
      errorMessage
    }
  }
`

function TestTextForm(): JSX.Element {
  const [id, setId] = useState('')
  const send = useAction(SEND, { refetch: false })
  const message = useQuery(TEST_TEXT, { ...poll({ id }, 2), skip: !id }).data?.message
  return (
    <Form<SendTestTextVariables>
      onSubmit={async (values) => setId((await send.submit(values)).sendTestText.id)}
    >
      <TextField name="to" type="tel" label="Your mobile number" className="max-w-xs" required />
      <div className="flex flex-wrap items-center gap-3">
        <SubmitButton variant="secondary">Send a test text</SubmitButton>
        <p role="status">
          {message && (
            <>
              <MessageStatus {...message} /> {formatFailure(message)}
            </>
          )}
        </p>
      </div>
    </Form>
  )
}

export const QUERY: TypedDocumentNode<ChecklistQuery, ChecklistQueryVariables> = gql`
  query ChecklistQuery {
    setupChecks {
      id
      title
      status
      findings {
        status
        text
      }
      addresses {
        label
        url
      }
      advice
      link {
        path
        label
      }
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export function Success({
  setupChecks,
  queryResult,
  updating,
}: CellSuccessProps<ChecklistQuery, ChecklistQueryVariables>): JSX.Element {
  const count = (...statuses: string[]): number =>
    setupChecks.filter(({ status }) => statuses.includes(status)).length
  // The error is ignored here, because the cell's `Failure` shows it.
  const retest = (): unknown => queryResult?.refetch?.().catch(() => undefined)
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p role="status" className="text-muted">
          {count('ok')} working, {count('warning', 'failing')} to check, {count('off')} not set up
        </p>
        <Button icon={RotateCw} loading={updating} onClick={retest}>
          Test again
        </Button>
      </div>
      <List>
        {setupChecks.map((check) => (
          <CheckRow key={check.id} check={check}>
            {check.id === 'twilio' && check.status !== 'off' && <TestTextForm />}
          </CheckRow>
        ))}
      </List>
    </div>
  )
}
