import { type AreaWorker, onJob, onSchedule, sweepJob } from 'src/domain/outbox'
import { defineJob } from 'src/lib/queue'

import { handleUnclearStopAction } from './inbound/applyConsentIntent'
import type { TextResponder } from './inbound/responder'
import { attachmentReceivedJob, deliveryStatusJob, reconcileTextsJob } from './jobs'
import { deleteUnsentPhotoUploads, fetchAttachment } from './media/textPhotos'
import { textChannel } from './outbound/textChannel'
import { handleSenderPauseAction } from './senders/senderPauses'
import { updateDeliveryTotals } from './stats/deliveryTotals'
import { raiseIfOverBudget } from './stats/monthlyBudget'
import { handleFlaggedNumberAction } from './status/flaggedNumbers'
import { handleDeliveryStatus } from './status/handleDeliveryStatus'
import { enqueueTextReconciliation } from './status/missedTexts'
import { reconcileTexts } from './status/reconcileTexts'

const countDeliveriesJob = defineJob('countDeliveries', 'Adding up the delivery figures', 3)

/** Takes the other areas' responders, which also handle the texts whose webhook was missed. */
export const createTextingWorker = (responders: TextResponder[]): AreaWorker => ({
  channels: [textChannel],
  handlers: [
    onJob(deliveryStatusJob, ({ messageId }) => handleDeliveryStatus(messageId)),
    onJob(attachmentReceivedJob, ({ id }) => fetchAttachment(id)),
    // The sweep only queues this work, so that a slow Twilio cannot delay the sweep.
    onJob(sweepJob, enqueueTextReconciliation),
    onJob(reconcileTextsJob, async () => {
      await reconcileTexts(responders)
      await deleteUnsentPhotoUploads()
    }),
    onSchedule('* * * * *', countDeliveriesJob, async () =>
      raiseIfOverBudget(await updateDeliveryTotals())
    ),
  ],
  attention: {
    senderPause: handleSenderPauseAction,
    flaggedNumber: handleFlaggedNumberAction,
    doubtfulStop: handleUnclearStopAction,
  },
})
