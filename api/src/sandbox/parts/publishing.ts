import type { SandboxPart } from '../part'

export const publishing: SandboxPart = {}
