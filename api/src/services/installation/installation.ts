import { brokerageName } from 'src/domain/accounts/brokerage'
import { SANDBOX_LOGIN } from 'src/domain/accounts/sandboxLogin'
import { emailIsSetUp } from 'src/domain/email/email'
import { config, isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { line, validate } from 'src/lib/validation'

interface Installation {
  mode: string
  brokerageName: string
  sendsEmail: boolean
  sandboxLogin: typeof SANDBOX_LOGIN | null
}

export const installation = async (): Promise<Installation> => ({
  mode: config().APP_MODE,
  brokerageName: await brokerageName(db),
  sendsEmail: emailIsSetUp(),
  sandboxLogin: isSandbox() ? SANDBOX_LOGIN : null,
})

export async function renameBrokerage({ name }: { name: string }): Promise<Installation> {
  await db.installation.updateMany({ data: { brokerageName: validate(line(100), name, 'name') } })
  return installation()
}
