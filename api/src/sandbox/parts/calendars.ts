import type { SandboxPart } from '../part'

export const calendars: SandboxPart = {}
