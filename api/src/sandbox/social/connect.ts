import type { SocialAccount } from '@prisma/client'

import {
  chooseDestination,
  finishConnecting,
  startConnecting,
} from 'src/domain/publishing/accounts/connect'
import type { Network } from 'src/providers/social/provider'

import { giveConsent } from './consent'

/** Goes through the real connect flow as `name`, choosing the first Page if there is a choice. */
export async function connectSimulated(
  userId: string,
  network: Network,
  name: string
): Promise<SocialAccount> {
  const consent = await giveConsent(startConnecting(userId, network), name)
  const { connected, offerId, choices } = await finishConnecting(userId, consent)
  return connected[0] ?? chooseDestination(userId, offerId as string, choices[0].externalId)
}
