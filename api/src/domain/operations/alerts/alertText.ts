import type { Incident } from '@prisma/client'
import { Duration } from 'luxon'

import { buildPublicUrl } from 'src/lib/config'
import { MINUTE } from 'src/lib/time'

export type IncidentPhase = 'started' | 'ended'

export interface Alert {
  subject: string
  text: string
}

type IncidentSummary = Pick<Incident, 'title' | 'detail' | 'startedAt' | 'endedAt'>

export function buildAlert(incident: IncidentSummary, phase: IncidentPhase): Alert {
  const { title, detail, startedAt, endedAt } = incident
  const from = `Porchlight at ${new URL(buildPublicUrl()).host}`
  if (phase === 'started') return { subject: `${from}: ${title}`, text: detail }
  const minutes = Math.max(1, Math.round((Number(endedAt) - +startedAt) / MINUTE))
  const lasted = Duration.fromObject({ minutes }, { locale: 'en-US' }).rescale().toHuman()
  return { subject: `Resolved. ${from}: ${title}`, text: `It lasted ${lasted}.` }
}

export const toChatText = ({ subject, text }: Alert): string => `${subject}\n${text}`
