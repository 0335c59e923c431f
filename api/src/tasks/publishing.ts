import type { Area } from './area'

export const publishing: Area = {}
