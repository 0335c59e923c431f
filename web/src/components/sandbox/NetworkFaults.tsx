import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { useAction } from 'src/ui/useAction'

const INJECT_FAULT: TypedDocumentNode<Types.InjectNetworkFault, Types.InjectNetworkFaultVariables> =
  gql`
    mutation InjectNetworkFault($network: SocialNetwork!, $trouble: SandboxPostTrouble!) {
      troubleSandboxNetwork(network: $network, trouble: $trouble)
    }
  `

const FAULTS: [Types.SandboxPostTrouble, string][] = [
  ['refuse', 'Reject the next post'],
  ['lose_answer', 'Drop the next response'],
  ['revoke', 'Revoke access'],
]

export function NetworkFaults({ network }: { network: Types.SocialNetwork }): JSX.Element {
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
