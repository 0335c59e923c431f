import { facebook } from './facebook'
import { instagram } from './instagram'
import { linkedin } from './linkedin'
import type { Network, SocialProvider } from './provider'
import { x } from './x'

export const providers: Record<Network, SocialProvider> = { facebook, instagram, x, linkedin }
