import type { SandboxPart } from '../part'

export const messaging: SandboxPart = {}
