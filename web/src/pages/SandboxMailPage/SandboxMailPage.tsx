import SandboxMailCell from 'src/components/sandbox/SandboxMailCell'
import { PageHeader } from 'src/ui/PageHeader'

const SandboxMailPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Mail"
      description="In the sandbox, every email arrives here instead of being delivered."
    />
    <SandboxMailCell />
  </>
)

export default SandboxMailPage
