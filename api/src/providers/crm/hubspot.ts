import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { parseResponseBody, sendProviderRequest } from 'src/providers/http'

import { type Crm, toCrmFailure, omitBlanks } from './provider'

const settings = defineSettings({
  HUBSPOT_TOKEN: z.string().optional(),
  HUBSPOT_API_URL: origin().default('https://api.hubapi.com'),
  // HubSpot supports each dated version for 18 months.
  HUBSPOT_API_VERSION: z
    .string()
    .regex(/^\d{4}-\d\d$/, 'use a version such as 2026-09')
    .default('2026-09'),
})

/** HubSpot uses these for "locked" and "migrating between data centers". */
const TEMPORARY_STATUSES = [423, 477]

const optionalText = z.string().nullish()

export const hubspot: Crm = {
  name: 'HubSpot',
  isConnected: () => Boolean(settings().HUBSPOT_TOKEN),

  async findByEmail(email) {
    const { HUBSPOT_API_URL: api, HUBSPOT_API_VERSION: version, HUBSPOT_TOKEN: token } = settings()
    const answer = await sendProviderRequest(
      'HubSpot',
      `${api}/crm/objects/${version}/contacts/${encodeURIComponent(email)}`,
      { token, query: { idProperty: 'email', properties: 'firstname,lastname,phone,mobilephone' } }
    )
    if (answer.status === 404) return null
    if (answer.status === 403) throw toCrmFailure(answer, 'reconnect')
    if (TEMPORARY_STATUSES.includes(answer.status)) throw toCrmFailure(answer, 'retry')
    if (!answer.ok) throw toCrmFailure(answer)

    const { properties } = parseResponseBody(answer, {
      properties: z.object({
        firstname: optionalText,
        lastname: optionalText,
        phone: optionalText,
        mobilephone: optionalText,
      }),
    })
    return {
      firstName: properties.firstname || null,
      lastName: properties.lastname || null,
      phones: omitBlanks(properties.mobilephone, properties.phone),
    }
  },
}
