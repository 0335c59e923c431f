import { defineSettings, origin } from 'src/lib/settings'

/** The simulators fill in these settings. */
export const mlsSimulatorSettings = defineSettings({
  SANDBOX_PHOTOS_URL: origin().optional(),
  SANDBOX_RESO_URL: origin().optional(),
  SANDBOX_RETS_URL: origin().optional(),
})

export const RESO_LOGIN = {
  token: 'sandbox-token',
  clientId: 'sandbox',
  clientSecret: 'sandbox-secret',
}
export const RETS_LOGIN = { username: 'sandbox', password: 'sandbox-secret' }

export const buildSamplePhotoUrl = (house: number, view = 0): string =>
  `${mlsSimulatorSettings().SANDBOX_PHOTOS_URL}/houses/${house}/${view}.jpg`
