import { useState } from 'react'

import clsx from 'clsx'
import { Plus } from 'lucide-react'

import { navigate, routes } from '@redwoodjs/router'

import { NumbersToTry } from 'src/components/sandboxPhones/NumbersToTry'
import { PhoneForm } from 'src/components/sandboxPhones/PhoneForm'
import { PhoneScreen } from 'src/components/sandboxPhones/PhoneScreen'
import SandboxPhonesCell from 'src/components/sandboxPhones/SandboxPhonesCell'
import { useMe } from 'src/lib/useMe'
import { Button, Dialog, Notice, PageHeader } from 'src/ui'

function SandboxPhonesPage({ phone: asked }: { phone?: string }): JSX.Element {
  const { isAdmin } = useMe()
  const [writing, setWriting] = useState(false)
  // A plus that was not escaped arrives as a space.
  const phone = asked?.replace(/^ /, '+')

  function show(number: string): void {
    setWriting(false)
    navigate(routes.sandboxPhones({ phone: number }))
  }

  return (
    <>
      <PageHeader
        title="Phones"
        description="What each simulated phone has received. Answer from one to play the client."
        actions={
          isAdmin && (
            <Button icon={Plus} onClick={() => setWriting(true)}>
              Text from a new number
            </Button>
          )
        }
      />
      {isAdmin ? (
        <>
          <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
            <div className={clsx('min-w-0', phone && 'max-lg:hidden')}>
              <SandboxPhonesCell />
            </div>
            <PhoneScreen key={phone} phone={phone} />
          </div>
          <NumbersToTry />
        </>
      ) : (
        <Notice>These phones hold every agent’s texts, so only an admin can see them.</Notice>
      )}
      {writing && (
        <Dialog title="Text from a new number" onClose={() => setWriting(false)}>
          <PhoneForm onSent={show} />
        </Dialog>
      )}
    </>
  )
}

export default SandboxPhonesPage
