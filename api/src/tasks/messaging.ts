import type { Area } from './area'

export const messaging: Area = {}
