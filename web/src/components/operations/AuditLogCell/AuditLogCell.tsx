import { History } from 'lucide-react'
import type { AuditLogQuery, AuditLogQueryVariables, AuditSubject } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<AuditLogQuery, AuditLogQueryVariables> = gql`
  query AuditLogQuery($actorId: String, $after: String) {
    auditLog(actorId: $actorId, after: $after) {
      nodes {
        id
        at
        actorName
        via
        title
        subjects {
          recordId
          kind
          name
          path
        }
        changes
        address
        correlationId
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ auditLog }: AuditLogQuery): boolean => auditLog.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={History} title="No changes yet">
    Logins, changes and exports appear here.
  </EmptyState>
)

const VIA_LABELS: Record<string, string> = {
  api_key: 'with an API key',
  link: 'with a one-time link',
  terminal: 'in a terminal',
}

function describeChange([field, value]: [string, unknown]): string {
  const name = field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  if (value === null) return name
  return `${name}: ${typeof value === 'boolean' ? (value ? 'yes' : 'no') : value}`
}

function Subject({ kind, name, path }: AuditSubject): JSX.Element {
  const text = [kind, name].filter(Boolean).join(' ')
  return path ? (
    <Link to={path} className="link">
      {text}
    </Link>
  ) : (
    <span>{text}</span>
  )
}

function Entry({ entry }: { entry: AuditLogQuery['auditLog']['nodes'][number] }): JSX.Element {
  const { at, actorName, via, title, subjects, changes, address, correlationId } = entry
  const { timeZone } = useMe()
  const fields = Object.entries(changes as object).map(describeChange)
  return (
    <li className="space-y-0.5 px-4 py-2.5">
      <div className="flex flex-wrap items-baseline gap-x-3">
        <span className="font-medium">{title}</span>
        {subjects.map((subject) => (
          <Subject key={subject.recordId} {...subject} />
        ))}
      </div>
      {fields.length > 0 && <p className="text-stone-700">Fields: {fields.join(', ')}</p>}
      <p className="text-xs text-muted">
        {[actorName, VIA_LABELS[via], address && `from ${address}`].filter(Boolean).join(' ')} ·{' '}
        {formatDateTime(at, timeZone)} ·{' '}
        <Link to={routes.activity({ reference: correlationId })} className="underline">
          {' '}
          Details{' '}
        </Link>
      </p>
    </li>
  )
}

export const Success = ({
  auditLog,
  queryResult,
}: CellSuccessProps<AuditLogQuery, AuditLogQueryVariables>): JSX.Element => (
  <>
    <List>
      {auditLog.nodes.map((entry) => (
        <Entry key={entry.id} entry={entry} />
      ))}
    </List>
    <LoadMore field="auditLog" page={auditLog} queryResult={queryResult} />
  </>
)
