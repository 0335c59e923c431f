import { context } from '@redwoodjs/context'

import type { HttpRequest } from './http'

/** The HTTP request of the resolver that is running. */
export const currentRequest = (): HttpRequest => context.event as HttpRequest
