import type { Area } from './area'

export const scheduling: Area = {}
