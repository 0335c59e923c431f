import { postalArea, townArea } from 'src/lib/postalCodes'

import {
  type Border,
  BORDERS,
  POSTAL_CODES_BY_ZONE,
  STATES_BY_ZONE,
  ZIPS_NEAR_BORDER,
} from './zoneBorders'

export interface Whereabouts {
  city: string | null
  state: string | null
  postalCode: string | null
  latitude: number | null
  longitude: number | null
}

const zonesOf = (table: Record<string, string>): Map<string | null | undefined, string> =>
  new Map(
    Object.entries(table).flatMap(([zone, keys]) => keys.split(' ').map((key) => [key, zone]))
  )

const STATE_ZONES = zonesOf(STATES_BY_ZONE)
const POSTAL_ZONES = zonesOf(POSTAL_CODES_BY_ZONE)

function isBeyond({ side, line }: Border, latitude: number, longitude: number): boolean {
  const points = line.split(' ').map((point) => point.split(',').map(Number))
  const [southLat, southLon] = points.findLast(([lat]) => lat <= latitude) ?? points[0]
  const [northLat, northLon] = points.find(([lat]) => lat > latitude) ?? [southLat, southLon]
  const along = northLat === southLat ? 0 : (latitude - southLat) / (northLat - southLat)
  return longitude < southLon + along * (northLon - southLon) === (side === 'west')
}

/** Null when the address does not tell. The large postal table is loaded only if it is needed. */
export async function zoneOf(place: Whereabouts): Promise<string | null> {
  const code = /^\d{5}|^[A-Z]\d[A-Z]/.exec(place.postalCode?.toUpperCase() ?? '')?.[0]
  const pocket = POSTAL_ZONES.get(code)
  if (pocket) return pocket

  let { state, latitude, longitude } = place
  const isFarFromBorder = code && ZIPS_NEAR_BORDER[state ?? '']?.test(code) === false
  if (!state ? code : BORDERS[state] && !isFarFromBorder && !(latitude && longitude)) {
    const known =
      (code && (await postalArea(code))) ||
      (place.city && state ? await townArea(place.city, state) : undefined)
    state ??= known?.state ?? null
    latitude ||= known?.latitude ?? null
    longitude ||= known?.longitude ?? null
  }
  const border = BORDERS[state ?? '']
  if (border && latitude && longitude && isBeyond(border, latitude, longitude)) return border.zone
  return STATE_ZONES.get(state) ?? null
}
