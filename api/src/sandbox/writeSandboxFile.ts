import fs from 'node:fs'
import path from 'node:path'

import type { User } from '@prisma/client'

import { issueApiKey, findApiKeyOwner } from 'src/domain/accounts/apiKeys'
import { SANDBOX_LOGIN } from 'src/domain/accounts/sandboxLogin'
import { config, buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { createCredentials } from 'src/lib/passwords'

import type { SandboxArea } from './areas/sandboxArea'

/** Reuses the last start's key while it works, because programs may have kept it. */
async function findOrIssueApiKey(admin: User, file: string): Promise<string> {
  const { apiKey = '' } = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}
  const owner = await findApiKeyOwner(apiKey)
  return owner?.id === admin.id ? apiKey : (await issueApiKey(db, admin.id, 'sandbox.json')).secret
}

export async function writeSandboxFile(areas: SandboxArea[]): Promise<string[]> {
  const { email, password } = SANDBOX_LOGIN
  // The admin is reset on every start, so that the printed login always works.
  const admin = await db.user.update({
    where: { email },
    data: { role: 'admin', deactivatedAt: null, ...createCredentials(password) },
  })
  const file = path.join(config().DATA_DIR, 'sandbox.json')
  const description = {
    url: buildPublicUrl(),
    email,
    password,
    apiKey: await findOrIssueApiKey(admin, file),
  }
  for (const area of areas) Object.assign(description, await area.describe?.(admin))
  fs.writeFileSync(`${file}.new`, `${JSON.stringify(description, null, 2)}\n`, { mode: 0o600 })
  fs.renameSync(`${file}.new`, file)

  return [
    `Log in as ${email} with the password ${password}`,
    'This is a sandbox: every outside service is simulated, and nothing leaves this machine.',
  ]
}
