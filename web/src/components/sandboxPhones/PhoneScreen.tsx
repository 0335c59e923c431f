import clsx from 'clsx'
import { Smartphone } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import { BubbleLog } from 'src/components/messaging/Bubble'
import { formatPhone } from 'src/lib/format'
import { EmptyState, LinkButton, SURFACE } from 'src/ui'

import { PhoneForm } from './PhoneForm'
import SandboxTextsCell from './SandboxTextsCell'

export const PhoneScreen = ({ phone }: { phone?: string }): JSX.Element =>
  phone ? (
    <section className={clsx(SURFACE, 'flex h-[34rem] min-w-0 flex-col')}>
      <div className="flex min-h-12 items-center justify-between border-b px-4">
        <h2 className="font-semibold">{formatPhone(phone)}</h2>
        <LinkButton size="sm" variant="ghost" className="lg:hidden" to={routes.sandboxPhones()}>
          All phones
        </LinkButton>
      </div>
      <BubbleLog label="Texts on this phone">
        <SandboxTextsCell phone={phone} />
      </BubbleLog>
      <div className="border-t p-3">
        <PhoneForm phone={phone} />
      </div>
    </section>
  ) : (
    <div className="max-lg:hidden">
      <EmptyState icon={Smartphone} title="Choose a phone">
        Then try replying STATUS, HELP, STOP or START.
      </EmptyState>
    </div>
  )
