import { putEvent } from 'src/domain/calendars/writes'
import { publicUrl } from 'src/lib/config'
import type { Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

import { showingPath, subjectOf } from './links'
import type { ShowingAt } from './showing'

export async function putShowingEvent(tx: Tx, showing: ShowingAt): Promise<void> {
  const { id, agentId, startsAt, endsAt, clientName, clientPhone, clientEmail, property } = showing
  const prefix = showing.status === 'requested' ? 'Requested' : 'Showing'
  await putEvent(tx, {
    subject: subjectOf(id),
    agentId,
    title: `${prefix}: ${property.address} - ${clientName}`,
    description: [
      `Client: ${clientName}`,
      `Phone: ${formatPhone(clientPhone)} or ${clientPhone}`,
      clientEmail && `Email: ${clientEmail}`,
      `Details: ${publicUrl(showingPath(id))}`,
    ]
      .filter(Boolean)
      .join('\n'),
    location: property.address,
    startsAt,
    endsAt,
    timeZone: property.timeZone,
  })
}
