import { useState } from 'react'

import type {
  InjectNetworkFault,
  InjectNetworkFaultVariables,
  SandboxPostTrouble,
  SocialNetwork,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { NETWORK_OPTIONS } from 'src/components/posts/labels'
import SandboxPostsCell from 'src/components/sandbox/SandboxPostsCell'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { Tabs } from 'src/ui/Tabs'
import { useAction } from 'src/ui/useAction'

const INJECT_FAULT: TypedDocumentNode<InjectNetworkFault, InjectNetworkFaultVariables> = gql`
  mutation InjectNetworkFault($network: SocialNetwork!, $trouble: SandboxPostTrouble!) {
    troubleSandboxNetwork(network: $network, trouble: $trouble)
  }
`

const FAULTS: [SandboxPostTrouble, string][] = [
  ['refuse', 'Reject the next post'],
  ['lose_answer', 'Drop the next response'],
  ['revoke', 'Revoke access'],
]

function NetworkFaults({ network }: { network: SocialNetwork }): JSX.Element {
  const inject = useAction(INJECT_FAULT, {
    success: 'This will affect the next post',
    refetch: false,
  })
  return (
    <div className="flex flex-wrap gap-2">
      {FAULTS.map(([fault, label]) => (
        <Button key={fault} size="sm" onClick={() => inject.run({ network, trouble: fault })}>
          {label}
        </Button>
      ))}
    </div>
  )
}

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
