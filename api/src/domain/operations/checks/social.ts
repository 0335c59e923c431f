import { accountLabel, ACCOUNTS_LINK, withAccess } from 'src/domain/publishing/accounts/access'
import { publicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { providers } from 'src/providers/social'
import type { Network } from 'src/providers/social/provider'

import { type Check, gather, off, ok, probe, warning } from './check'

interface App {
  id: string
  title: string
  networks: Network[]
  settings: string
  /** This is the name of the redirect address in the network's console. */
  field: string
}

const socialCheck = ({ id, title, networks, settings, field }: App): Check => ({
  id,
  title,
  link: { ...ACCOUNTS_LINK, label: 'Social accounts' },
  addresses: () => [{ label: `The app’s “${field}”`, url: publicUrl(ACCOUNTS_LINK.path) }],
  async run() {
    const accounts = await db.socialAccount.findMany({
      where: { network: { in: networks }, status: { not: 'disconnected' } },
      orderBy: [{ network: 'asc' }, { name: 'asc' }],
    })
    const probes = accounts.map((account) =>
      probe(accountLabel(account), async () => {
        await withAccess(account.id, providers[account.network].checkAccess)
        return ok(`${accountLabel(account)} is connected.`)
      })
    )
    return gather(
      probes,
      providers[networks[0]].isSetUp()
        ? warning('No account is connected yet. Connect one to test the credentials.')
        : off(`Set ${settings} and restart.`)
    )
  },
})

export const meta = socialCheck({
  id: 'meta',
  title: 'Facebook and Instagram',
  networks: ['facebook', 'instagram'],
  settings: 'META_APP_ID and META_APP_SECRET',
  field: 'Valid OAuth Redirect URIs',
})

export const x = socialCheck({
  id: 'x',
  title: 'X',
  networks: ['x'],
  settings: 'X_CLIENT_ID and X_CLIENT_SECRET',
  field: 'Callback URI',
})

export const linkedin = socialCheck({
  id: 'linkedin',
  title: 'LinkedIn',
  networks: ['linkedin'],
  settings: 'LINKEDIN_CLIENT_ID and LINKEDIN_CLIENT_SECRET',
  field: 'Authorized redirect URLs',
})
