import { z } from 'zod'

import { defineSettings, origin, wholeNumber } from './settings'

export const DEFAULT_PORT = 8910

export const config = defineSettings({
  APP_MODE: z.enum(['sandbox', 'live'], { message: 'use sandbox or live' }).default('sandbox'),
  PORT: wholeNumber(1, 65535).default(DEFAULT_PORT),
  DATA_DIR: z.string().default('.data'),
  API_BASE_URL: origin().optional(),
  PROCESS_ROLE: z
    .enum(['all', 'web', 'worker'], { message: 'use all, web or worker' })
    .default('all'),
})

export const isSandbox = (): boolean => config().APP_MODE === 'sandbox'

/** Links and signature checks use this, never a request's headers, which a proxy may change. */
export function buildPublicUrl(path = ''): string {
  const { API_BASE_URL, PORT } = config()
  return (API_BASE_URL ?? `http://localhost:${PORT}`) + path
}

export const isHttps = (): boolean => buildPublicUrl().startsWith('https:')

export const FUNCTIONS_PATH = '/.redwood/functions'

export const buildFunctionUrl = (name: string): string =>
  buildPublicUrl(`${FUNCTIONS_PATH}/${name}`)
