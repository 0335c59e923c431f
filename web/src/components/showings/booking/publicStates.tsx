import type { ComponentProps } from 'react'

import { Metadata } from '@redwoodjs/web'

import { FullPageMessage } from 'src/ui/FullPageMessage'
import { FailureState } from 'src/ui/states'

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

export const InvalidLink = (): JSX.Element => (
  <>
    <Metadata title="Link not found" />
    <FullPageMessage title="This link does not work">
      Check that you copied the whole link, or ask your agent for a new one.
    </FullPageMessage>
  </>
)
