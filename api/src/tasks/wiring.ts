import { calendars } from './calendars'
import { combine } from './combine'
import { contacts } from './contacts'
import { data } from './data'
import { followUps } from './followUps'
import { housekeeping } from './housekeeping'
import { listings } from './listings'
import { messaging } from './messaging'
import { operations } from './operations'
import { publishing } from './publishing'
import { scheduling } from './scheduling'
import { selling } from './selling'

export const wiring = combine([
  housekeeping,
  messaging,
  contacts,
  calendars,
  scheduling,
  listings,
  publishing,
  followUps,
  selling,
  operations,
  data,
])
