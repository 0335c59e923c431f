import type { FinishShowing, RemindNow, RemindNowVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { useInstallation } from 'src/lib/useInstallation'
import { Button } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

const REMIND: TypedDocumentNode<RemindNow, RemindNowVariables> = gql`
  mutation RemindNow($showingId: String!) {
    sandboxRemindNow(showingId: $showingId)
  }
`

const FINISH: TypedDocumentNode<FinishShowing, RemindNowVariables> = gql`
  mutation FinishShowing($showingId: String!) {
    sandboxFinishShowing(showingId: $showingId)
  }
`

export function SandboxSkipAhead(showing: RemindNowVariables): JSX.Element | null {
  const remind = useAction(REMIND, { success: 'Reminder on its way' })
  const finish = useAction(FINISH, { success: 'The showing is over' })
  return useInstallation().sandbox ? (
    <Notice
      tone="neutral"
      action={
        <div className="flex flex-wrap gap-2">
          <Button size="sm" loading={remind.loading} onClick={() => remind.run(showing)}>
            Send the next reminder
          </Button>
          <Button size="sm" loading={finish.loading} onClick={() => finish.run(showing)}>
            Skip to the end
          </Button>
        </div>
      }
    >
      In the sandbox, you can skip ahead instead of waiting.
    </Notice>
  ) : null
}
