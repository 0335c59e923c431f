import { useState } from 'react'

import type { SocialNetwork } from 'types/graphql'

import { NETWORK_OPTIONS } from 'src/components/posts/labels'
import SandboxPostsCell from 'src/components/posts/SandboxPostsCell'
import { SandboxTrouble } from 'src/components/posts/SandboxTrouble'
import { useMe } from 'src/lib/useMe'
import { PageHeader, Tabs } from 'src/ui'

const TABS = [{ value: null, label: 'All' }, ...NETWORK_OPTIONS]

function SandboxPostsPage(): JSX.Element {
  const [network, setNetwork] = useState<SocialNetwork | null>(null)
  const { isAdmin } = useMe()
  return (
    <>
      <PageHeader
        title="Published posts"
        description={`What the simulated networks have received.${isAdmin ? ' Choose one to make it misbehave.' : ''}`}
      />
      <Tabs label="Network" tabs={TABS} value={network} onChange={setNetwork} />
      {network && isAdmin && <SandboxTrouble network={network} />}
      <SandboxPostsCell {...(network && { network })} />
    </>
  )
}

export default SandboxPostsPage
