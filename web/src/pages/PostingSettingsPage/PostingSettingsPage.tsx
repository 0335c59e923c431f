import { useState } from 'react'

import type { PostEvent, SocialNetwork } from 'types/graphql'

import { EVENT_OPTIONS, NETWORK_OPTIONS } from 'src/components/posts/labels'
import PostingSettingsCell from 'src/components/posts/settings/PostingSettingsCell'
import PostTemplateCell from 'src/components/posts/settings/PostTemplateCell'
import { Card, Section } from 'src/ui/Card'
import { Select } from 'src/ui/controls'
import { PageHeader } from 'src/ui/PageHeader'

function PostingSettingsPage(): JSX.Element {
  const [network, setNetwork] = useState<SocialNetwork>('facebook')
  const [event, setEvent] = useState<PostEvent>('new')
  return (
    <>
      <PageHeader
        title="Posting"
        description="When and how posts go out on the accounts you connected."
      />
      <PostingSettingsCell />
      <Section
        title="Templates"
        description="Each listing gets one of the variants, so that your posts do not all read alike. Changes apply to posts written from now on."
      >
        <Card className="space-y-4">
          <div className="grid max-w-md grid-cols-2 gap-3">
            <Select
              label="Network"
              options={NETWORK_OPTIONS}
              value={network}
              onChange={({ target }) => setNetwork(target.value as SocialNetwork)}
            />
            <Select
              label="Event"
              options={EVENT_OPTIONS}
              value={event}
              onChange={({ target }) => setEvent(target.value as PostEvent)}
            />
          </div>
          <PostTemplateCell key={`${network} ${event}`} network={network} event={event} />
        </Card>
      </Section>
    </>
  )
}

export default PostingSettingsPage
