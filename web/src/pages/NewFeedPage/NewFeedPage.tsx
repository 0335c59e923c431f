import { routes } from '@redwoodjs/router'

import { NewFeedForm } from 'src/components/listings/feeds/NewFeedForm'
import { PageHeader } from 'src/ui/PageHeader'

const NewFeedPage = (): JSX.Element => (
  <>
    <PageHeader
      title="New feed"
      description="Connect it once. From then on each new listing, price cut, open house and sale can be posted."
      back={{ to: routes.feeds(), label: 'Feeds' }}
    />
    <NewFeedForm />
  </>
)

export default NewFeedPage
