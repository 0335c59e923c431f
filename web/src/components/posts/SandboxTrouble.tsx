import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, useAction } from 'src/ui'

const TROUBLE: TypedDocumentNode<
  Types.TroubleSandboxNetwork,
  Types.TroubleSandboxNetworkVariables
> = gql`
  mutation TroubleSandboxNetwork($network: SocialNetwork!, $trouble: SandboxPostTrouble!) {
    troubleSandboxNetwork(network: $network, trouble: $trouble)
  }
`

const TROUBLES: [Types.SandboxPostTrouble, string][] = [
  ['refuse', 'Refuse the next post'],
  ['lose_answer', 'Lose the next answer'],
  ['revoke', 'Revoke access'],
]

export function SandboxTrouble({ network }: { network: Types.SocialNetwork }): JSX.Element {
  const cause = useAction(TROUBLE, { success: 'The next post will run into it', refetch: false })
  return (
    <div className="flex flex-wrap gap-2">
      {TROUBLES.map(([trouble, label]) => (
        <Button key={trouble} size="sm" onClick={() => cause.run({ network, trouble })}>
          {label}
        </Button>
      ))}
    </div>
  )
}
