import type { SandboxPart } from '../part'

export const listings: SandboxPart = {}
