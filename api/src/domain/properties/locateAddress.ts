import { findPostalArea } from 'src/lib/postalCodes'

export interface Coordinates {
  latitude: number | null
  longitude: number | null
}

const POSTAL_CODE = /\S.*\b(?:(\d{5})(?:-\d{4})?|([A-Z]\d[A-Z]) ?\d[A-Z]\d)[\s,]*(?:USA?|Canada)?$/i

/** Returns the center of the ZIP code or Canadian postal code at the end of an address. */
export async function locateAddress(address: string): Promise<Coordinates> {
  const [, zip, canadian] = POSTAL_CODE.exec(address) ?? []
  const code = zip ?? canadian?.toUpperCase()
  const center = code ? await findPostalArea(code) : undefined
  return { latitude: center?.latitude ?? null, longitude: center?.longitude ?? null }
}
