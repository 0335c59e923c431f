import { accessChanged } from 'src/domain/accounts/team'
import { stopIfAgentLeft } from 'src/domain/bulk/leaving'
import {
  BULK_CONDITION,
  bulkBatchJob,
  bulkTextIsWanted,
  queueBulkBatch,
} from 'src/domain/bulk/sending'
import { warnIfOverBudget } from 'src/domain/delivery/budget'
import { foldDeliveryChanges } from 'src/domain/delivery/totals'
import { emailChannel, retryHeldEmails } from 'src/domain/email/channel'
import { EMAIL } from 'src/domain/email/email'
import { defineJob } from 'src/lib/queue'

import { type Area, every, on } from './area'

const countDeliveries = defineJob('countDeliveries', 'Adding up the delivery figures', 3)

export const contacts: Area = {
  handlers: [
    on(bulkBatchJob, ({ id }) => queueBulkBatch(id)),
    on(accessChanged, stopIfAgentLeft),
    every('* * * * *', countDeliveries, async () => warnIfOverBudget(await foldDeliveryChanges())),
  ],
  channels: [emailChannel],
  conditions: { [BULK_CONDITION]: bulkTextIsWanted },
  attention: { [EMAIL]: retryHeldEmails },
}
