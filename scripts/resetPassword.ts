import { issueResetLink } from 'api/src/domain/accounts/passwords'
import { db } from 'api/src/lib/db'

import { report, script, textOption, withPorchlight } from './lib/runtime'

const USAGE = 'Usage: yarn rw exec resetPassword --email EMAIL'

// For an admin who is locked out: whoever can run this already holds the database.
export default script(async (args) => {
  const email = textOption(args, 'email')?.trim().toLowerCase()
  if (!email) throw new Error(USAGE)

  await withPorchlight(async () => {
    const user = await db.user.findUnique({ where: { email, deactivatedAt: null } })
    if (!user) throw new Error(`No active account has the address ${email}.`)
    const url = await issueResetLink(db, user.id)
    report(args, { url }, [`Choose a new password for ${email} within two hours:`, url])
  }, 'createPasswordResetLink')
}, USAGE)
