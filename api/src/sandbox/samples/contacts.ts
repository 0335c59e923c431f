import type { Contact } from '@prisma/client'

import { changeConsent } from 'src/domain/consent/consentState'
import { splitName } from 'src/domain/contacts/names'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import type { SandboxUsers } from '../areas/sandboxArea'

const FIRST_NAMES =
  'Adrian Bianca Caleb Dalia Elliot Farah Gideon Hana Imani Jonas Keiko Lucía Mateo Nadia Owen Priya Rafael Selma Tobias Uma Viktor Willa Xavier Yara Zeke Amara Bruno Celeste Dmitri Esme'
const LAST_NAMES = 'Sampleton Mockley Fictorino Testerman Demoray Exampler Standish-Inn'

const CONSENTED_COUNT = 24
const OPTED_OUT_COUNT = 3

export type SampleClient = Contact & { agentId: string; phone: string }

/**
 * Adds contacts and returns those who agreed to texts. A few opted out, and the rest were never
 * asked.
 */
export async function addSampleContacts({ admin, agents }: SandboxUsers): Promise<SampleClient[]> {
  const lastNames = LAST_NAMES.split(' ')
  const contacts = (await db.contact.createManyAndReturn({
    data: FIRST_NAMES.split(' ').map((first, n) => ({
      ...splitName(`${first} ${lastNames[n % lastNames.length]}`),
      agentId: (n % 2 === 0 ? admin : agents[n % agents.length]).id,
      phone: `+151255501${40 + n}`,
      email: n % 4 === 3 ? null : `${first.toLowerCase().replace('í', 'i')}@example.com`,
      createdAt: fromNow(-45 * DAY),
    })),
  })) as SampleClient[]

  for (const [n, { phone, agentId }] of contacts
    .slice(0, CONSENTED_COUNT + OPTED_OUT_COUNT)
    .entries()) {
    const byHand = { source: 'agent', byUserId: agentId, wording: 'Open house sign-in sheet' }
    await changeConsent(db, 'granted', {
      phone,
      agentId,
      ...byHand,
      at: fromNow((n / 10 - 44) * DAY),
    })
    if (n < CONSENTED_COUNT) continue
    const at = fromNow(-(3 + 7 * (n - CONSENTED_COUNT)) * DAY)
    await changeConsent(db, 'opted_out', { phone, agentId, source: 'keyword', wording: 'STOP', at })
  }
  await db.suppression.create({
    data: {
      kind: 'domain',
      value: 'rival-realty.example',
      note: 'Other agents',
      byUserId: admin.id,
    },
  })
  return contacts.slice(0, CONSENTED_COUNT)
}
