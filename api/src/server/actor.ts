import { context } from '@redwoodjs/context'

import type { Actor } from 'src/lib/actor'
import { unauthenticated } from 'src/lib/errors'

/** Who is calling the resolver that is running. */
export function actor(): Actor {
  const user = context.currentUser as Actor | undefined
  if (!user) throw unauthenticated()
  return user
}
