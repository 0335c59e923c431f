import { Metadata } from '@redwoodjs/web'

import { DeadEnd } from 'src/components/DeadEnd/DeadEnd'
import { LinkButton } from 'src/ui'

const NotFoundPage = (): JSX.Element => (
  <main>
    <Metadata title="Page not found" />
    <DeadEnd
      title="Nobody lives at this address"
      action={<LinkButton to="/">Go to the front door</LinkButton>}
    >
      This page does not exist. Check that the link was copied whole.
    </DeadEnd>
  </main>
)

export default NotFoundPage
