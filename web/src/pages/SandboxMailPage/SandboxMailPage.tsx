import SandboxMailCell from 'src/components/mail/SandboxMailCell'
import { PageHeader } from 'src/ui'

const SandboxMailPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Mail"
      description="Every email goes to this local mail server, and no further."
    />
    <SandboxMailCell />
  </>
)

export default SandboxMailPage
