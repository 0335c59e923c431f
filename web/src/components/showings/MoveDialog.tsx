import type {
  MoveShowingMutation,
  MoveShowingMutationVariables,
  Showing,
  ShowingHorizonQuery,
  ShowingHorizonQueryVariables,
} from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton } from 'src/ui/Form'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { type AgentSlot, AgentTimePicker } from './AgentTimePicker'
import { TimeChoiceSummary, useTimeChoice } from './booking/useTimeChoice'

// This uses the public query, because the property may now belong to another agent.
const HORIZON: TypedDocumentNode<ShowingHorizonQuery, ShowingHorizonQueryVariables> = gql`
  query ShowingHorizonQuery($id: String!) {
    bookableProperty(id: $id) {
      id
      timeZone
      horizonDays
      showingMinutes
    }
  }
`

const MOVE: TypedDocumentNode<MoveShowingMutation, MoveShowingMutationVariables> = gql`
  mutation MoveShowingMutation($id: String!, $startsAt: DateTime!, $override: Boolean) {
    moveShowing(id: $id, startsAt: $startsAt, override: $override) {
      id
      startsAt
      endsAt
    }
  }
`

interface MoveDialogProps {
  showing: Pick<Showing, 'id' | 'propertyId' | 'startsAt' | 'timeZone' | 'manageToken'>
  onClose: () => void
}

export function MoveDialog({ showing, onClose }: MoveDialogProps): JSX.Element {
  const { data, error, refetch } = useQuery(HORIZON, { variables: { id: showing.propertyId } })
  const property = data?.bookableProperty
  const choice = useTimeChoice<AgentSlot>()
  const { slot } = choice
  const moving = useAction(MOVE, { success: 'Showing moved' })
  const move = ({ startsAt, override }: AgentSlot): Promise<void> =>
    moving.submit({ id: showing.id, startsAt, override }).then(onClose)

  return (
    <Dialog wide title="Move showing" onClose={onClose}>
      <p className="!-mt-2 text-muted">
        Currently {formatDateTime(showing.startsAt, showing.timeZone)}
      </p>
      {!property &&
        (error ? <FailureState error={error} queryResult={{ refetch }} /> : <LoadingState />)}
      {property && choice.picking && (
        <AgentTimePicker
          property={property}
          moving={showing}
          minutes={property.showingMinutes}
          last={slot}
          onPick={choice.choose}
        />
      )}
      {slot && !choice.picking && (
        <Form onSubmit={() => choice.attempt(() => move(slot))}>
          <TimeChoiceSummary choice={choice} zone={showing.timeZone} />
          <DialogActions>
            <SubmitButton disabled={Boolean(choice.alternatives)}>Move showing</SubmitButton>
          </DialogActions>
        </Form>
      )}
    </Dialog>
  )
}
