import { useState } from 'react'

import { Pencil } from 'lucide-react'
import type { TextTemplate, TextTemplatesQuery, TextTemplatesQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { IconButton } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'

import { TemplateDialog } from '../TemplateDialog'

export const QUERY: TypedDocumentNode<TextTemplatesQuery, TextTemplatesQueryVariables> = gql`
  query TextTemplatesQuery {
    textTemplates {
      name
      label
      group
      wording
      edited
      example
      placeholders {
        name
        sample
      }
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export function Success({
  textTemplates,
}: CellSuccessProps<TextTemplatesQuery, TextTemplatesQueryVariables>): JSX.Element {
  const { isAdmin } = useMe()
  const [editing, setEditing] = useState<TextTemplate>()
  const groups = [...new Set(textTemplates.map(({ group }) => group))]
  return (
    <>
      {groups.map((group) => (
        <Section key={group} title={group}>
          <List>
            {textTemplates
              .filter((template) => template.group === group)
              .map((template) => (
                <ListRow
                  key={template.name}
                  title={<span className="whitespace-normal">{template.label}</span>}
                  trailing={
                    <>
                      {template.edited && <Badge tone="accent">Edited</Badge>}
                      {isAdmin && (
                        <IconButton
                          icon={Pencil}
                          label={`Edit: ${template.label}`}
                          onClick={() => setEditing(template)}
                        />
                      )}
                    </>
                  }
                >
                  <p className="whitespace-pre-wrap text-muted">{template.example}</p>
                </ListRow>
              ))}
          </List>
        </Section>
      ))}
      {editing && <TemplateDialog template={editing} onClose={() => setEditing(undefined)} />}
    </>
  )
}
