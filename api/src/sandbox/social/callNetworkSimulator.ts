import { linkedinSettings } from 'src/providers/social/linkedin'
import { metaSettings } from 'src/providers/social/meta'
import type { Network } from 'src/providers/social/provider'
import { xSettings } from 'src/providers/social/x'

import { callSimulator } from '../simulator/callSimulator'

/** A call to this path makes a post public. */
export const PUBLISH_PATHS: Record<Network, string> = {
  facebook: '/feed',
  instagram: '/media_publish',
  x: '/2/tweets',
  linkedin: '/rest/posts',
}

export function callNetworkSimulator<Answer>(
  network: Network,
  route: string,
  body?: object
): Promise<Answer> {
  const origins = {
    facebook: metaSettings().META_API_URL,
    instagram: metaSettings().META_API_URL,
    x: xSettings().X_API_URL,
    linkedin: linkedinSettings().LINKEDIN_API_URL,
  }
  return callSimulator<Answer>(origins[network], route, body)
}
