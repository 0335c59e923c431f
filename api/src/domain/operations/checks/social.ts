import { formatSocialAccount, SOCIAL_ACCOUNTS_LINK, withSocialAccess } from 'src/domain/posts'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { socialProviders } from 'src/providers/social'
import type { Network } from 'src/providers/social/provider'

import { type Check, collectFindings, off, ok, probeProvider, warning } from './runCheck'

interface SocialApp {
  id: string
  title: string
  networks: Network[]
  settings: string
  /** This is the name of the redirect address in the network's console. */
  field: string
}

const createSocialCheck = ({ id, title, networks, settings, field }: SocialApp): Check => ({
  id,
  title,
  link: { ...SOCIAL_ACCOUNTS_LINK, label: 'Social accounts' },
  addresses: () => [
    { label: `The app’s “${field}”`, url: buildPublicUrl(SOCIAL_ACCOUNTS_LINK.path) },
  ],
  async run() {
    const accounts = await db.socialAccount.findMany({
      where: { network: { in: networks }, status: { not: 'disconnected' } },
      orderBy: [{ network: 'asc' }, { name: 'asc' }],
    })
    const probes = accounts.map((account) =>
      probeProvider(formatSocialAccount(account), async () => {
        await withSocialAccess(account.id, socialProviders[account.network].checkAccess)
        return ok(`${formatSocialAccount(account)} is connected.`)
      })
    )
    return collectFindings(
      probes,
      socialProviders[networks[0]].isSetUp()
        ? warning('No account is connected yet. Connect one to test the credentials.')
        : off(`Set ${settings} and restart.`)
    )
  },
})

export const metaCheck = createSocialCheck({
  id: 'meta',
  title: 'Facebook and Instagram',
  networks: ['facebook', 'instagram'],
  settings: 'META_APP_ID and META_APP_SECRET',
  field: 'Valid OAuth Redirect URIs',
})

export const xCheck = createSocialCheck({
  id: 'x',
  title: 'X',
  networks: ['x'],
  settings: 'X_CLIENT_ID and X_CLIENT_SECRET',
  field: 'Callback URI',
})

export const linkedinCheck = createSocialCheck({
  id: 'linkedin',
  title: 'LinkedIn',
  networks: ['linkedin'],
  settings: 'LINKEDIN_CLIENT_ID and LINKEDIN_CLIENT_SECRET',
  field: 'Authorized redirect URLs',
})
