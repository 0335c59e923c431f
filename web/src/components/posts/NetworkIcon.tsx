import clsx from 'clsx'
import { Facebook, Instagram, Linkedin, X } from 'lucide-react'
import type { SocialNetwork } from 'types/graphql'

const ICONS = {
  facebook: { Icon: Facebook, color: 'bg-blue-600' },
  instagram: { Icon: Instagram, color: 'bg-pink-600' },
  x: { Icon: X, color: 'bg-stone-900' },
  linkedin: { Icon: Linkedin, color: 'bg-sky-700' },
}

export function NetworkIcon({ network }: { network: SocialNetwork }): JSX.Element {
  const { Icon, color } = ICONS[network]
  return (
    <span
      className={clsx('grid size-8 shrink-0 place-items-center rounded-full text-white', color)}
    >
      <Icon aria-hidden size={16} />
    </span>
  )
}
