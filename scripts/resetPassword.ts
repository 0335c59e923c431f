import { issueResetLink } from 'api/src/domain/accounts/api'
import { db } from 'api/src/lib/db'

import { type Options, printReport, withPorchlight } from './lib/runtime'

// This asks for no login, because whoever can run it already has access to the database.
export default async function resetPassword(options: Options<'resetPassword'>): Promise<void> {
  const email = options.email.trim().toLowerCase()

  await withPorchlight(async () => {
    const user = await db.user.findUnique({ where: { email, deactivatedAt: null } })
    if (!user) throw new Error(`No active account has the address ${email}.`)
    const url = await issueResetLink(db, user.id)
    printReport(options, { url }, [`Choose a new password for ${email} within two hours:`, url])
  }, 'createPasswordResetLink')
}
