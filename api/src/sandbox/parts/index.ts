import type { SandboxPart } from '../part'

import { calendars } from './calendars'
import { contacts } from './contacts'
import { followUps } from './followUps'
import { listings } from './listings'
import { messaging } from './messaging'
import { operations } from './operations'
import { publishing } from './publishing'
import { scheduling } from './scheduling'
import { selling } from './selling'

/** The order matters, because sample data may build on that of an earlier area. */
export const parts: SandboxPart[] = [
  messaging,
  contacts,
  calendars,
  scheduling,
  listings,
  publishing,
  followUps,
  selling,
  operations,
]
