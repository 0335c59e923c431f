import type { Area } from './area'

export const calendars: Area = {}
