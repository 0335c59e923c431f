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

import { plural } from 'src/lib/format'
import {
  Badge,
  Button,
  ConfirmButton,
  EmptyState,
  FailureState,
  List,
  ListRow,
  LoadingState,
  useAction,
} from 'src/ui'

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

const summaryOf = ({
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
    ...(laterSteps.length > 0 ? [plural(laterSteps.length, 'later step')] : []),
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
          Add a rule to text clients after your meetings. Earlier meetings are left alone.
        </EmptyState>
      ) : (
        <>
          <List>
            {rules.map((rule) => (
              <ListRow
                key={rule.id}
                title={rule.name}
                subtitle={summaryOf(rule)}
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
                      message="Its coming follow-ups go by another rule, or are skipped."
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
