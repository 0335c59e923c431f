import { calendarsSandbox } from './calendars'
import { contactsSandbox } from './contacts'
import { followUpsSandbox } from './followUps'
import { listingsSandbox } from './listings'
import { operationsSandbox } from './operations'
import { postsSandbox } from './posts'
import type { SandboxArea } from './sandboxArea'
import { sellersSandbox } from './sellers'
import { showingsSandbox } from './showings'
import { textingSandbox } from './texting'

/** The order matters, because sample data may build on that of an earlier area. */
export const sandboxAreas: SandboxArea[] = [
  textingSandbox,
  contactsSandbox,
  calendarsSandbox,
  showingsSandbox,
  listingsSandbox,
  postsSandbox,
  followUpsSandbox,
  sellersSandbox,
  operationsSandbox,
]
