import type { SaveFeedMapping, SaveFeedMappingVariables } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { formatCount } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

import type { Mapping } from './mapping'
import { ColumnChoices, DefaultChoices, StatusChoices } from './MappingChoices'
import { MappingPreview } from './MappingPreview'
import { useMappingDraft } from './useMappingDraft'

const SAVE: TypedDocumentNode<SaveFeedMapping, SaveFeedMappingVariables> = gql`
  mutation SaveFeedMapping($feedId: String!, $corrections: JSON!) {
    saveFeedMapping(feedId: $feedId, corrections: $corrections) {
      feedName
    }
  }
`

function UncertaintyNotice({ mapping: { fields, statuses } }: { mapping: Mapping }): JSX.Element {
  const uncertain = [
    ...fields.filter(({ isUncertain }) => isUncertain).map(({ label }) => label),
    ...statuses.filter(({ isUncertain }) => isUncertain).map(({ code }) => `the code “${code}”`),
  ]
  return uncertain.length > 0 ? (
    <Notice tone="warning" title={`${formatCount(uncertain.length, 'thing')} to check`}>
      Marked below: {uncertain.join(', ')}.
    </Notice>
  ) : (
    <Notice tone="success">Nothing left to check. If the preview looks right, you are done.</Notice>
  )
}

export function MappingEditor({ feedId, saved }: { feedId: string; saved: Mapping }): JSX.Element {
  const { typed, corrections, isChanged, mapping, error, correct, discard } = useMappingDraft(
    feedId,
    saved
  )
  const save = useAction(SAVE, { success: 'Saved. The feed is being imported again.' })
  const choices = { mapping, corrections: typed, correct }

  async function onSave(): Promise<void> {
    if (await save.run({ feedId, corrections })) navigate(routes.feed({ id: feedId }))
  }

  return (
    <>
      <UncertaintyNotice mapping={mapping} />
      {error && <Notice tone="danger">{describeError(error).message}</Notice>}
      <MappingPreview listings={mapping.preview} />
      <ColumnChoices {...choices} saved={saved} />
      {mapping.statuses.length > 0 && <StatusChoices {...choices} />}
      <DefaultChoices {...choices} />
      {isChanged && (
        <div className="sticky bottom-14 flex justify-end gap-2 border-t bg-canvas py-3 lg:bottom-0">
          <Button onClick={discard}>Discard</Button>
          <Button variant="primary" loading={save.loading} onClick={onSave}>
            Save and import again
          </Button>
        </div>
      )}
    </>
  )
}
