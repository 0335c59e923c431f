import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { SANDBOX_LOGIN } from 'src/domain/accounts/sandboxLogin'
import { setBrokerageName } from 'src/domain/accounts/setBrokerageName'
import { emailIsSetUp } from 'src/domain/email/email'
import { config, isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { line, validate } from 'src/lib/validation'

export const installation: QueryResolvers['installation'] = async () => ({
  mode: config().APP_MODE,
  brokerageName: await brokerageName(db),
  sendsEmail: emailIsSetUp(),
  sandboxLogin: isSandbox() ? SANDBOX_LOGIN : null,
})

export const renameBrokerage: MutationResolvers['renameBrokerage'] = async ({ name }) => {
  await setBrokerageName(validate(line(100), name, 'name'))
  return installation()
}
