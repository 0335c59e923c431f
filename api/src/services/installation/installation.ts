import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { loadBrokerageName, SANDBOX_LOGIN, setBrokerageName } from 'src/domain/accounts/api'
import { config, isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { line, validate } from 'src/lib/validation'
import { isEmailConfigured } from 'src/providers/email/settings'

export const installation: QueryResolvers['installation'] = async () => ({
  mode: config().APP_MODE,
  brokerageName: await loadBrokerageName(db),
  sendsEmail: isEmailConfigured(),
  sandboxLogin: isSandbox() ? SANDBOX_LOGIN : null,
})

export const renameBrokerage: MutationResolvers['renameBrokerage'] = async ({ name }) => {
  await setBrokerageName(validate(line(100), name, 'name'))
  return installation()
}
