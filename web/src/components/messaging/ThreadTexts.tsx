import { useState } from 'react'

import { Button } from 'src/ui'

import ThreadMessagesCell from './ThreadMessagesCell'

/** Each page is a query of its own, because "Show more" would stop the latest texts from updating. */
export function ThreadTexts({
  threadId,
  after = '',
}: {
  threadId: string
  after?: string
}): JSX.Element {
  const [wanted, setWanted] = useState(!after)
  return wanted ? (
    <ThreadMessagesCell
      threadId={threadId}
      after={after}
      earlier={(cursor: string) => <ThreadTexts threadId={threadId} after={cursor} />}
    />
  ) : (
    <Button size="sm" className="self-center" onClick={() => setWanted(true)}>
      Show earlier texts
    </Button>
  )
}
