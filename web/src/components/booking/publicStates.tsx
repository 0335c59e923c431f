import type { ComponentProps } from 'react'

import { Metadata } from '@redwoodjs/web'

import { DeadEnd } from 'src/components/DeadEnd/DeadEnd'
import { FailureState } from 'src/ui'

export const PublicLoading = (): JSX.Element => (
  <div
    role="status"
    aria-busy
    className="h-[30rem] w-full max-w-2xl rounded-2xl border bg-white motion-safe:animate-pulse lg:max-w-[64rem]"
  >
    <span className="sr-only">Loading</span>
  </div>
)

export const PublicFailure = (props: ComponentProps<typeof FailureState>): JSX.Element => (
  <div className="mt-10 w-full max-w-lg">
    <FailureState {...props} />
  </div>
)

export const BadLink = (): JSX.Element => (
  <>
    <Metadata title="Link not found" />
    <DeadEnd title="This link does not work">
      Check that it was copied whole, or ask your agent for a new one.
    </DeadEnd>
  </>
)
