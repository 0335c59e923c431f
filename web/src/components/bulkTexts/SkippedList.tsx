import type { SkippedGroup } from 'types/graphql'

import { formatNumber, formatCount } from 'src/lib/format'
import { Section } from 'src/ui/Card'
import { List, ListRow } from 'src/ui/List'

export function SkippedList({ groups }: { groups: SkippedGroup[] }): JSX.Element | null {
  const total = groups.reduce((sum, { count }) => sum + count, 0)
  if (total === 0) return null
  return (
    <Section title={`${formatCount(total, 'contact')} skipped`}>
      <List>
        {groups.map(({ reason, count, names }) => (
          <ListRow
            key={reason}
            title={<span className="whitespace-normal">{reason}</span>}
            trailing={formatNumber(count)}
          >
            <p className="text-muted">
              {names.join(', ')}
              {names.length > 0 &&
                count > names.length &&
                ` and ${formatNumber(count - names.length)} more`}
            </p>
          </ListRow>
        ))}
      </List>
    </Section>
  )
}
