import { Metadata } from '@redwoodjs/web'

import { LinkButton } from 'src/ui/Button'
import { FullPageMessage } from 'src/ui/FullPageMessage'

const NotFoundPage = (): JSX.Element => (
  <main>
    <Metadata title="Page not found" />
    <FullPageMessage
      title="Page not found"
      action={<LinkButton to="/">Go to the home page</LinkButton>}
    >
      This page does not exist. Check that you copied the whole link.
    </FullPageMessage>
  </main>
)

export default NotFoundPage
