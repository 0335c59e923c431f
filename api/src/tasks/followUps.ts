import type { Area } from './area'

export const followUps: Area = {}
