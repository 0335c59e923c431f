import { DeadEnd } from 'src/components/DeadEnd/DeadEnd'
import { Button } from 'src/ui'

const FatalErrorPage = (): JSX.Element => (
  <main>
    <DeadEnd
      title="This page stopped working"
      action={<Button onClick={() => window.location.reload()}>Reload the page</Button>}
    >
      What was already saved is safe. Reloading usually helps.
    </DeadEnd>
  </main>
)

export default FatalErrorPage
