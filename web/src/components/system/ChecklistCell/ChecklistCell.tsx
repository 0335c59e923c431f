import { RotateCw } from 'lucide-react'
import type { ChecklistQuery, ChecklistQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Button, FailureState, List, LoadingState } from 'src/ui'

import { CheckRow } from '../CheckRow'
import { TestText } from '../TestText'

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
  // A failure arrives in `Failure`.
  const again = (): unknown => queryResult?.refetch?.().catch(() => undefined)
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p role="status" className="text-muted">
          {count('ok')} working, {count('warning', 'failing')} to look at, {count('off')} not set up
        </p>
        <Button icon={RotateCw} loading={updating} onClick={again}>
          Test again
        </Button>
      </div>
      <List>
        {setupChecks.map((check) => (
          <CheckRow key={check.id} check={check}>
            {check.id === 'twilio' && check.status !== 'off' && <TestText />}
          </CheckRow>
        ))}
      </List>
    </div>
  )
}
