import type { Area } from './area'

export const contacts: Area = {}
