import { findInCrm, listConnectedCrms } from 'src/domain/followUps'
import { ProviderError } from 'src/providers/failure'

import { loadFeedHealth } from '../feedHealth'

import { type Check, collectFindings, failing, off, ok, probeProvider, warning } from './runCheck'

export const crmCheck: Check = {
  id: 'crm',
  title: 'CRM',
  link: { path: '/settings/crm', label: 'CRM settings' },
  run: () =>
    collectFindings(
      listConnectedCrms().map((connected) =>
        probeProvider(connected.name, async () => {
          const result = await findInCrm(connected, 'nobody@example.com')
          if (result instanceof ProviderError) throw result
          return ok(`${connected.name} is answering.`)
        })
      ),
      off('Set HUBSPOT_TOKEN, or SALESFORCE_URL with its client ID and secret, and restart.')
    ),
}

/**
 * Checks feeds by their runs, because an extra login could lock an MLS account or use its quota.
 */
export const feedsCheck: Check = {
  id: 'feeds',
  title: 'MLS feeds',
  link: { path: '/feeds', label: 'Feeds' },
  async run() {
    const states = await loadFeedHealth()
    if (states.length === 0) return [off('No feed is fetched automatically. Add one under Feeds.')]
    return states.map(({ feed: { name, importedAt }, failure, staleReason }) => {
      if (failure || staleReason) return failing(`${name}: ${failure ?? staleReason}`)
      return importedAt
        ? ok(`${name}: Its latest run succeeded.`)
        : warning(`${name}: Nothing has been imported yet. Open it and choose “Run now”.`)
    })
  },
}
