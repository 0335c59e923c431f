import { useState } from 'react'

import type { SocialNetwork } from 'types/graphql'

import { NETWORK_OPTIONS } from 'src/components/posts/labels'
import { NetworkFaults } from 'src/components/sandbox/NetworkFaults'
import SandboxPostsCell from 'src/components/sandbox/SandboxPostsCell'
import { useMe } from 'src/lib/useMe'
import { PageHeader } from 'src/ui/PageHeader'
import { Tabs } from 'src/ui/Tabs'

const TABS = [{ value: null, label: 'All' }, ...NETWORK_OPTIONS]

function SandboxPostsPage(): JSX.Element {
  const [network, setNetwork] = useState<SocialNetwork | null>(null)
  const { isAdmin } = useMe()
  return (
    <>
      <PageHeader
        title="Published posts"
        description={`What the simulated networks have received.${isAdmin ? ' Choose one to simulate a failure.' : ''}`}
      />
      <Tabs label="Network" tabs={TABS} value={network} onChange={setNetwork} />
      {network && isAdmin && <NetworkFaults network={network} />}
      <SandboxPostsCell {...(network && { network })} />
    </>
  )
}

export default SandboxPostsPage
