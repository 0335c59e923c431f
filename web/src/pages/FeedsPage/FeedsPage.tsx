import { Plus } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import FeedsCell from 'src/components/listings/feeds/FeedsCell'
import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'

const FeedsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Feeds"
      description="Where your listings come from."
      actions={
        <LinkButton to={routes.newFeed()} variant="primary" icon={Plus}>
          New feed
        </LinkButton>
      }
    />
    <FeedsCell />
  </>
)

export default FeedsPage
