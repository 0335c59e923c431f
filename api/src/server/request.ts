import { context } from '@redwoodjs/context'

import type { HttpRequest } from './http'

/** Returns the HTTP request of the running resolver. */
export const currentRequest = (): HttpRequest => context.event as HttpRequest
