import { Button } from 'src/ui/Button'
import { FullPageMessage } from 'src/ui/FullPageMessage'

const FatalErrorPage = (): JSX.Element => (
  <main>
    <FullPageMessage
      title="This page stopped working"
      action={<Button onClick={() => window.location.reload()}>Reload the page</Button>}
    >
      What was already saved is safe. Reloading usually helps.
    </FullPageMessage>
  </main>
)

export default FatalErrorPage
