import type { Area } from './area'

export const listings: Area = {}
