// These checks send something, so they run only on request.
import { setTimeout as delay } from 'node:timers/promises'

import type { Message } from '@prisma/client'

import type { Outbox } from 'src/domain/outbox'
import { isInStatusGroup, queueManualText } from 'src/domain/texting'
import { db } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { SECOND } from 'src/lib/time'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'
import { listMissingTwilioSettings } from 'src/providers/twilio/settings'

import { loadAlertDeliveries, raiseTestAlert } from '../alerts/incidents'
import { loadQueueState } from '../queueState'

import { type CheckFinding, type CheckResult, failing, ok, runCheck, warning } from './runCheck'

const SECONDS_TO_WAIT = 45

export async function queueTestText(userId: string, to: string): Promise<Message> {
  if (listMissingTwilioSettings().length > 0)
    throw conflict('Twilio is not connected, so nothing was sent.')
  const body = 'This is a test from Porchlight. Reply to check that texts come in, too.'
  return db.$transaction((tx) => queueManualText(tx, userId, { to, body }))
}

async function waitForDelivery(id: string): Promise<CheckFinding> {
  for (let waited = 0; ; waited++) {
    const { status, errorCode, reason } = await db.message.findUniqueOrThrow({ where: { id } })
    const cause = errorCode ? `${describeTwilioError(errorCode)} (${errorCode}).` : reason
    if (isInStatusGroup('delivered', status)) return ok('It was delivered.')
    if (!isInStatusGroup('pending', status) && !isInStatusGroup('sent', status)) {
      return failing(`It is ${status}. ${cause ?? ''}`.trim())
    }
    if (waited === SECONDS_TO_WAIT) {
      return status === 'pending'
        ? failing(`It has not been sent. ${cause ?? ''}`.trim())
        : warning(
            'Twilio accepted it, but no delivery report has arrived. Check the public address.'
          )
    }
    await delay(SECOND)
  }
}

/** Sends a text as the first admin, and waits for the delivery report. */
export const runTestTextCheck = (to: string): Promise<CheckResult> =>
  runCheck({
    id: 'testText',
    title: 'Test text',
    async run() {
      const admin = await db.user.findFirst({
        where: { role: 'admin', deactivatedAt: null },
        orderBy: { createdAt: 'asc' },
      })
      if (!admin) throw conflict('Create an admin first. The test text is sent in their name.')
      if ((await loadQueueState()).workers === 0) throw conflict('Start Porchlight first.')
      return [await waitForDelivery((await queueTestText(admin.id, to)).id)]
    },
  })

export const runTestAlertCheck = (outbox: Outbox): Promise<CheckResult> =>
  runCheck({
    id: 'testAlert',
    title: 'Test alert',
    async run() {
      const deliveries = await loadAlertDeliveries(await raiseTestAlert(outbox))
      return deliveries.map(({ address, state, reason }) => {
        const place = address ?? 'the webhook'
        if (state === 'done') return ok(`Sent to ${place}.`)
        // A running worker may have claimed the send first.
        return reason ? failing(`Not sent to ${place}. ${reason}`) : ok(`On its way to ${place}.`)
      })
    },
  })
