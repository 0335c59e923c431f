import { reworkPhoto } from 'src/lib/images'

import { storeImage } from './store'

export const MAX_LOGO_BYTES = 5 * 1024 * 1024

/** Stores an uploaded logo as a small PNG to keep its transparency, and returns its ID. */
export const storeLogo = (file: Buffer): Promise<string> =>
  storeImage(file, ['logo'], () => reworkPhoto(file, 600, (logo) => logo.png()))
