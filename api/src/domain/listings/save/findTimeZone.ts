import { findPostalArea, findTownArea } from 'src/lib/postalCodes'

interface ListingLocation {
  city: string | null
  state: string | null
  postalCode: string | null
  latitude: number | null
  longitude: number | null
}

const EASTERN = 'America/New_York'
const CENTRAL = 'America/Chicago'
const MOUNTAIN = 'America/Denver'
const PACIFIC = 'America/Los_Angeles'

const indexByPlace = (table: Record<string, string>): Map<string | null | undefined, string> =>
  new Map(
    Object.entries(table).flatMap(([zone, keys]) => keys.split(' ').map((key) => [key, zone]))
  )

/** Gives the zone in which most people of each state or province live. */
const STATE_ZONES = indexByPlace({
  [EASTERN]: 'CT DC DE FL GA KY MA MD ME NC NH NJ NY OH PA RI SC VA VT WV',
  [CENTRAL]: 'AL AR IA IL KS LA MN MO MS ND NE OK SD TN TX WI',
  [MOUNTAIN]: 'CO MT NM UT WY',
  [PACIFIC]: 'CA NV OR WA',
  'America/Anchorage': 'AK',
  'America/Boise': 'ID',
  'America/Detroit': 'MI',
  'America/Edmonton': 'AB NT',
  'America/Halifax': 'NB NS PE',
  'America/Indiana/Indianapolis': 'IN',
  'America/Iqaluit': 'NU',
  'America/Phoenix': 'AZ',
  'America/Puerto_Rico': 'PR VI',
  'America/Regina': 'SK',
  'America/St_Johns': 'NL',
  'America/Toronto': 'ON QC',
  'America/Vancouver': 'BC',
  'America/Whitehorse': 'YT',
  'America/Winnipeg': 'MB',
  'Pacific/Guam': 'GU MP',
  'Pacific/Honolulu': 'HI',
  'Pacific/Pago_Pago': 'AS',
})

/** Gives the other zone of each state that has two, followed by tz-lookup's other names for it. */
const SECOND_ZONES: Record<string, string[] | undefined> = {
  ...{ FL: [CENTRAL], KY: [CENTRAL], TN: [EASTERN], ID: [PACIFIC], OR: ['America/Boise'] },
  ...{ AZ: [MOUNTAIN], KS: [MOUNTAIN], ND: [MOUNTAIN], NE: [MOUNTAIN], NV: [MOUNTAIN] },
  ...{ SD: [MOUNTAIN], TX: [MOUNTAIN], BC: ['America/Edmonton'], ON: ['America/Winnipeg'] },
  IN: [CENTRAL, 'America/Indiana/Knox', 'America/Indiana/Tell_City'],
  MI: [CENTRAL, 'America/Menominee'],
}

/** Lists small zones, and the codes that tz-lookup's coarse map puts on the wrong side of a border. */
const POSTAL_CODE_ZONES = indexByPlace({
  [EASTERN]: '37337 37362 42784',
  [CENTRAL]:
    '32424 32430 32449 32465 37340 37396 37723 38504 40115 42603 42642 42712 42728 42753 46371 ' +
    '47514 47515 47525 47551 47576 47613 47647 47654 47660 47683 47948 49902 49903 49915 49920 ' +
    '49927 49935 49964 57601 58520 58535 58563 58631 58757 58795 58801 58802 58803 58830 58831 ' +
    '58835 58838 58843 58845 58849 58853 58854 58856 67731 67732 67745 67756 67855 67860 67861 ' +
    '67862 67880',
  [MOUNTAIN]: '57521 69152 69216 69219 86031',
  [PACIFIC]:
    '83542 83554 83802 83808 83811 83826 83837 83845 83846 83849 83853 83867 83868 83873 83874 ' +
    '89311 89830 97834 97840',
  'America/Adak': '99546 99547',
  'America/Boise': '83671 97903 97909',
  'America/Cambridge_Bay': 'X0B',
  'America/Dawson_Creek': 'V0C V1G V1J',
  'America/Detroit': '49807 49818 49879',
  'America/Edmonton': 'S9V',
  'America/Goose_Bay': 'A0P A0R A2V',
  'America/Halifax': 'G4T',
  'America/Indiana/Indianapolis': '47875 47928 47974',
  'America/Phoenix': '85534 85922 86021 86022 86030 86034 86036 86039 86042 86043',
  'America/Rankin_Inlet': 'X0C',
})

/**
 * Returns the time zone of an address, or null if the address says too little. tz-lookup only
 * chooses between a state's two zones, because near a border it can answer with a neighbor's zone.
 */
export async function findTimeZone(place: ListingLocation): Promise<string | null> {
  const code = /^\d{5}|^[A-Z]\d[A-Z]/.exec(place.postalCode?.toUpperCase() ?? '')?.[0]
  const listed = POSTAL_CODE_ZONES.get(code)
  if (listed) return listed

  let { state, latitude, longitude } = place
  // The postal table is large, so it is loaded only when the address itself is not enough.
  if (!state ? code : SECOND_ZONES[state] && !(code && latitude && longitude)) {
    const known =
      (code && (await findPostalArea(code))) ||
      (place.city && state ? await findTownArea(place.city, state) : undefined)
    const townZone = POSTAL_CODE_ZONES.get(known?.code)
    if (townZone) return townZone
    state ??= known?.state ?? null
    latitude ||= known?.latitude ?? null
    longitude ||= known?.longitude ?? null
  }
  const second = SECOND_ZONES[state ?? '']
  if (second && latitude && longitude) {
    const { default: lookUpZone } = await import('@photostructure/tz-lookup')
    if (second.includes(lookUpZone(latitude, longitude))) return second[0]
  }
  return STATE_ZONES.get(state) ?? null
}
