import { putOwnEvent } from 'src/domain/calendars'
import { buildPublicUrl } from 'src/lib/config'
import type { Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

import { buildShowingPath, toShowingSubject } from '../links'
import type { ShowingWithProperty } from '../showing'

export async function putShowingEvent(tx: Tx, showing: ShowingWithProperty): Promise<void> {
  const { id, agentId, startsAt, endsAt, clientName, clientPhone, clientEmail, property } = showing
  const prefix = showing.status === 'requested' ? 'Requested' : 'Showing'
  await putOwnEvent(tx, {
    subject: toShowingSubject(id),
    agentId,
    title: `${prefix}: ${property.address} - ${clientName}`,
    description: [
      `Client: ${clientName}`,
      `Phone: ${formatPhone(clientPhone)} or ${clientPhone}`,
      clientEmail && `Email: ${clientEmail}`,
      `Details: ${buildPublicUrl(buildShowingPath(id))}`,
    ]
      .filter(Boolean)
      .join('\n'),
    location: property.address,
    startsAt,
    endsAt,
    timeZone: property.timeZone,
  })
}
