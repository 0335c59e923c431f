import { context } from '@redwoodjs/context'

import type { Actor } from 'src/lib/actor'
import { unauthenticated } from 'src/lib/errors'

import type { HttpRequest } from '../endpoint'

/** Returns the caller of the running resolver, and throws for an anonymous one. */
export function getCurrentActor(): Actor {
  const user = context.currentUser as Actor | undefined
  if (!user) throw unauthenticated()
  return user
}

/** Returns the HTTP request of the running resolver. */
export const getCurrentRequest = (): HttpRequest => context.event as HttpRequest
