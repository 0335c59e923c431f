import { useState } from 'react'

import clsx from 'clsx'
import { Plus } from 'lucide-react'

import { navigate, routes } from '@redwoodjs/router'

import { NumbersToTry } from 'src/components/sandbox/phones/NumbersToTry'
import { PhoneForm, PhoneScreen } from 'src/components/sandbox/phones/PhoneScreen'
import SandboxPhonesCell from 'src/components/sandbox/phones/SandboxPhonesCell'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Dialog } from 'src/ui/Dialog'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'

function SandboxPhonesPage({ phone: phoneParam }: { phone?: string }): JSX.Element {
  const { isAdmin } = useMe()
  const [writing, setWriting] = useState(false)
  // An unescaped plus sign in the URL arrives as a space.
  const phone = phoneParam?.replace(/^ /, '+')

  function show(number: string): void {
    setWriting(false)
    navigate(routes.sandboxPhones({ phone: number }))
  }

  return (
    <>
      <PageHeader
        title="Phones"
        description="What each simulated phone has received. Reply from one to act as the client."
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
