import { useState } from 'react'

import { Plus } from 'lucide-react'
import type {
  DeleteFollowUpRule,
  DeleteFollowUpRuleVariables,
  FollowUpRule,
  FollowUpRulesQuery,
  FollowUpRulesQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatCount } from 'src/lib/format'
import { Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { RuleDialog } from '../RuleDialog'

export const QUERY: TypedDocumentNode<FollowUpRulesQuery, FollowUpRulesQueryVariables> = gql`
  query FollowUpRulesQuery {
    followUpRules {
      ...RuleFields
    }
    suggestedFollowUpRule {
      ...RuleFields
    }
  }
  fragment RuleFields on FollowUpRule {
    id
    name
    enabled
    titleKeywords
    automatic
    minMinutes
    maxMinutes
    wording
    laterSteps {
      afterDays
      wording
    }
  }
`

const DELETE: TypedDocumentNode<DeleteFollowUpRule, DeleteFollowUpRuleVariables> = gql`
  mutation DeleteFollowUpRule($id: String!) {
    deleteFollowUpRule(id: $id)
  }
`

export const Loading = LoadingState

export const Failure = FailureState

const summarizeRule = ({
  titleKeywords,
  minMinutes,
  maxMinutes,
  automatic,
  laterSteps,
}: FollowUpRule): string =>
  [
    titleKeywords.length > 0 ? `Titles with ${titleKeywords.join(' or ')}` : 'Every client meeting',
    `${minMinutes} to ${maxMinutes} minutes after`,
    automatic ? 'automatic' : 'you approve first',
    ...(laterSteps.length > 0 ? [formatCount(laterSteps.length, 'later step')] : []),
  ].join(' · ')

export function Success({
  followUpRules: rules,
  suggestedFollowUpRule: suggested,
}: CellSuccessProps<FollowUpRulesQuery, FollowUpRulesQueryVariables>): JSX.Element {
  const [editing, setEditing] = useState<FollowUpRule | null>(null)
  const remove = useAction(DELETE, { success: 'Rule deleted' })
  const add = (
    <Button
      variant={rules.length === 0 ? 'primary' : 'secondary'}
      icon={Plus}
      onClick={() => setEditing(rules.length === 0 ? suggested : { ...suggested, name: '' })}
    >
      Add a rule
    </Button>
  )

  return (
    <div className="space-y-3">
      {rules.length === 0 ? (
        <EmptyState title="Follow-ups are off" action={add}>
          Add a rule to text clients after your meetings. Past meetings get no text.
        </EmptyState>
      ) : (
        <>
          <List>
            {rules.map((rule) => (
              <ListRow
                key={rule.id}
                title={rule.name}
                subtitle={summarizeRule(rule)}
                trailing={
                  <Badge tone={rule.enabled ? 'success' : 'neutral'}>
                    {rule.enabled ? 'On' : 'Off'}
                  </Badge>
                }
                actions={
                  <>
                    <Button size="sm" onClick={() => setEditing(rule)}>
                      Edit
                    </Button>
                    <ConfirmButton
                      size="sm"
                      variant="danger"
                      title={`Delete “${rule.name}”?`}
                      message="Its upcoming follow-ups will use another rule, or be skipped if none matches."
                      confirmLabel="Yes, delete it"
                      onConfirm={() => remove.submit({ id: rule.id as string })}
                    >
                      Delete
                    </ConfirmButton>
                  </>
                }
              />
            ))}
          </List>
          {add}
        </>
      )}
      {editing && <RuleDialog rule={editing} onClose={() => setEditing(null)} />}
    </div>
  )
}
