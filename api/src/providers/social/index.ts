import { facebook } from './facebook'
import { instagram } from './instagram'
import { linkedin } from './linkedin'
import type { Network, SocialProvider } from './provider'
import { x } from './x'

export const socialProviders: Record<Network, SocialProvider> = { facebook, instagram, x, linkedin }
