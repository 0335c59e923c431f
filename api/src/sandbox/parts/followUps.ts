import type { SandboxPart } from '../part'

export const followUps: SandboxPart = {}
