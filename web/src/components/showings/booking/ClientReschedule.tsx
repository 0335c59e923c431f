import type { MoveMyShowingMutation, MoveMyShowingMutationVariables } from 'types/graphql'

import { type TypedDocumentNode, useMutation } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Form, SubmitButton } from 'src/ui/Form'

import type { ClientShowing } from './ClientShowingSummary'
import { SlotPicker } from './SlotPicker'
import { TimeChoiceSummary, useTimeChoice } from './useTimeChoice'

const MOVE: TypedDocumentNode<MoveMyShowingMutation, MoveMyShowingMutationVariables> = gql`
  mutation MoveMyShowingMutation($manageToken: String!, $startsAt: DateTime!) {
    moveMyShowing(manageToken: $manageToken, startsAt: $startsAt) {
      startsAt
    }
  }
`

interface ClientRescheduleProps {
  showing: ClientShowing
  token: string
  onClose: () => void
}

export function ClientReschedule({ showing, token, onClose }: ClientRescheduleProps): JSX.Element {
  const { property, startsAt } = showing
  const choice = useTimeChoice()
  const { slot } = choice
  const [move] = useMutation(MOVE, {
    refetchQueries: ['ClientShowingQuery'],
    awaitRefetchQueries: true,
  })

  return (
    <div className="space-y-5">
      <div className="flex flex-wrap items-center justify-between gap-3 border-b pb-4">
        <div>
          <h2 className="text-base font-semibold">Pick a new time</h2>
          <p className="text-muted">Currently {formatDateTime(startsAt, property.timeZone)}</p>
        </div>
        <Button size="sm" onClick={onClose}>
          Keep my time
        </Button>
      </div>
      {choice.picking || !slot ? (
        <SlotPicker
          property={property}
          moving={{ manageToken: token, startsAt }}
          near={slot?.startsAt ?? startsAt}
          onPick={choice.choose}
        />
      ) : (
        <Form
          onSubmit={() =>
            choice.attempt(() =>
              move({ variables: { manageToken: token, startsAt: slot.startsAt } }).then(onClose)
            )
          }
        >
          <TimeChoiceSummary choice={choice} zone={property.timeZone} />
          {property.needsApproval && <p className="text-muted">The new time has to be approved.</p>}
          <SubmitButton className="!min-h-11 w-full" disabled={Boolean(choice.alternatives)}>
            Move showing
          </SubmitButton>
        </Form>
      )}
    </div>
  )
}
