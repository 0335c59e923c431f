import { z } from 'zod'

import type { Tx } from 'src/lib/db'
import { commaList, defineSettings } from 'src/lib/settings'
import { isEmailConfigured } from 'src/providers/email/settings'

const settings = defineSettings({
  ALERT_EMAIL: commaList()
    .refine(
      (addresses) => z.array(z.string().email()).safeParse(addresses).success,
      'use email addresses separated by commas'
    )
    .optional(),
})

/** Returns ALERT_EMAIL, or else the admins' addresses. Returns none if email is not set up. */
export async function loadAlertAddresses(tx: Tx): Promise<string[]> {
  if (!isEmailConfigured()) return []
  const chosen = settings().ALERT_EMAIL
  if (chosen) return [...new Set(chosen)]
  const admins = await tx.user.findMany({ where: { role: 'admin', deactivatedAt: null } })
  return admins.map(({ email }) => email).sort()
}
