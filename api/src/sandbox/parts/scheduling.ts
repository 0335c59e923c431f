import type { SandboxPart } from '../part'

export const scheduling: SandboxPart = {}
