import type { SandboxPart } from '../part'

export const contacts: SandboxPart = {}
