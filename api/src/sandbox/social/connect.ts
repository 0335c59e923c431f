import type { SocialAccount } from '@prisma/client'

import {
  chooseSocialDestination,
  finishSocialOAuth,
  startSocialOAuth,
} from 'src/domain/posts/socialAccounts/connectAccount'
import type { Network } from 'src/providers/social/provider'

import { submitConsentPage } from './consentPage'

/** Goes through the real connect flow as `name`, choosing the first Page if there is a choice. */
export async function connectSimulatedNetwork(
  userId: string,
  network: Network,
  name: string
): Promise<SocialAccount> {
  const consent = await submitConsentPage(startSocialOAuth(userId, network), name)
  const { connected, offerId, choices } = await finishSocialOAuth(userId, consent)
  return connected[0] ?? chooseSocialDestination(userId, offerId as string, choices[0].externalId)
}
