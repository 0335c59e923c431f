import type { PropsWithChildren } from 'react'

import { useInstallation } from 'src/lib/useInstallation'

import PublicLayout from '../PublicLayout/PublicLayout'
import { Toasts } from '../Toasts'

const AccountLayout = ({ children }: PropsWithChildren): JSX.Element => (
  <PublicLayout>
    <Toasts />
    <img src="/favicon.svg" alt="" className="mt-6 size-11" />
    <p className="mb-6 mt-3 min-h-6 text-base font-semibold">{useInstallation().brokerageName}</p>
    <div className="w-full max-w-sm space-y-5 rounded-2xl border bg-white p-6 shadow-raised sm:p-8">
      {children}
    </div>
  </PublicLayout>
)

export default AccountLayout
