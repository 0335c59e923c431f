import { context } from '@redwoodjs/context'

import type { Actor } from 'src/lib/actor'
import { unauthenticated } from 'src/lib/errors'

/** Returns the caller of the running resolver, and throws for an anonymous one. */
export function actor(): Actor {
  const user = context.currentUser as Actor | undefined
  if (!user) throw unauthenticated()
  return user
}
