import { bulkTextsWorker } from 'src/domain/bulkTexts/worker'
import { calendarsWorker } from 'src/domain/calendars/worker'
import { emailWorker } from 'src/domain/email/worker'
import { followUpsResponders, followUpsWorker } from 'src/domain/followUps/worker'
import { listingsWorker } from 'src/domain/listings/worker'
import { operationsWorker } from 'src/domain/operations/worker'
import { outboxWorker } from 'src/domain/outbox/worker'
import { postsWorker } from 'src/domain/posts/worker'
import { privacyWorker } from 'src/domain/privacy/worker'
import { sellersResponders, sellersWorker } from 'src/domain/sellers/worker'
import { showingsResponders, showingsWorker } from 'src/domain/showings/worker'
import { createTextingWorker } from 'src/domain/texting/worker'

import { combineAreas } from './combineAreas'

/** Lists what may act on an inbound text. The first reply wins, so the order matters. */
export const responders = [...showingsResponders, ...followUpsResponders, ...sellersResponders]

export const textingWorker = createTextingWorker(responders)

/** Holds every area's job handlers, send channels and attention handlers. */
export const registry = combineAreas([
  outboxWorker,
  emailWorker,
  textingWorker,
  bulkTextsWorker,
  calendarsWorker,
  showingsWorker,
  listingsWorker,
  postsWorker,
  followUpsWorker,
  sellersWorker,
  operationsWorker,
  privacyWorker,
])
