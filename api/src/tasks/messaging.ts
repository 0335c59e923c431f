import { actOnReport } from 'src/domain/messaging/delivery/aftermath'
import { reconcileSoon } from 'src/domain/messaging/delivery/catchUp'
import { unflagFromAlert } from 'src/domain/messaging/delivery/flags'
import { reconcile } from 'src/domain/messaging/delivery/reconcile'
import { attachmentReceived, reconcileTexts, textReported } from 'src/domain/messaging/events'
import { settleFromAlert } from 'src/domain/messaging/inbound/consentByText'
import { fetchAttachment, forgetUnsentUploads } from 'src/domain/messaging/media/photos'
import { resumeFromAlert } from 'src/domain/messaging/senders/pauses'
import { textChannel } from 'src/domain/messaging/sending/channel'

import { type Area, on } from './area'
import { sweep } from './housekeeping'

export const messaging: Area = {
  channels: [textChannel],
  handlers: [
    on(textReported, ({ messageId }) => actOnReport(messageId)),
    on(attachmentReceived, ({ id }) => fetchAttachment(id)),
    // The sweep runs at start-up as well as each minute. A job of its own keeps Twilio from delaying it.
    on(sweep, reconcileSoon),
    on(reconcileTexts, async () => {
      // Loaded late, because the wiring is made from this very module.
      const { wiring } = await import('./wiring')
      await reconcile(wiring.responders)
      await forgetUnsentUploads()
    }),
  ],
  attention: {
    senderPause: resumeFromAlert,
    flaggedNumber: unflagFromAlert,
    doubtfulStop: settleFromAlert,
  },
}
