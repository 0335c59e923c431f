import { accessChangedJob } from 'src/domain/accounts'
import { type AreaWorker, onJob } from 'src/domain/outbox'

import {
  BULK_TEXT_CONDITION,
  bulkBatchJob,
  checkBulkTextBeforeSend,
  queueBulkBatch,
} from './sendBulkText'
import { stopBulkTextsIfAgentLeft } from './stopBulkTextsIfAgentLeft'

export const bulkTextsWorker: AreaWorker = {
  handlers: [
    onJob(bulkBatchJob, ({ id }) => queueBulkBatch(id)),
    onJob(accessChangedJob, stopBulkTextsIfAgentLeft),
  ],
  conditions: { [BULK_TEXT_CONDITION]: checkBulkTextBeforeSend },
}
