const EASTERN = 'America/New_York'
const CENTRAL = 'America/Chicago'
const MOUNTAIN = 'America/Denver'
const PACIFIC = 'America/Los_Angeles'

/** The zone where most people of each state or province live. */
export const STATES_BY_ZONE: Record<string, string> = {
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
}

/** Pockets that no single line describes: ZIP codes, and the first half of Canadian postal codes. */
export const POSTAL_CODES_BY_ZONE: Record<string, string> = {
  'America/Adak': '99546 99547',
  'America/Cambridge_Bay': 'X0B',
  'America/Dawson_Creek': 'V0C V1G V1J',
  'America/Edmonton': 'S9V',
  'America/Goose_Bay': 'A0P A0R A2V',
  'America/Halifax': 'G4T',
  'America/Phoenix': '86030 86034 86039 86042 86043',
  'America/Rankin_Inlet': 'X0C',
}

export interface Border {
  /** The side of the line that differs from the rest of the state, and its zone. */
  side: 'west' | 'east'
  zone: string
  /** "latitude,longitude" points from south to north, following the county lines roughly. */
  line: string
}

const west = (zone: string, line: string): Border => ({ side: 'west', zone, line })
const east = (zone: string, line: string): Border => ({ side: 'east', zone, line })

export const BORDERS: Record<string, Border | undefined> = {
  AZ: east(MOUNTAIN, '35.15,-108 35.16,-111 35.8,-111.45 36.8,-111.4 37,-111.3'),
  BC: east('America/Edmonton', '49,-116.2 50,-116.6 51.3,-117.5 52,-118 53,-113'),
  FL: west(CENTRAL, '29.9,-85.4 30.05,-85.02 30.5,-85 30.62,-84.9 31,-84.87'),
  ID: west(PACIFIC, '45.4,-118 45.45,-114'),
  IN: west(
    CENTRAL,
    '38.2,-86.45 38.21,-87.3 38.53,-87.32 38.54,-89 40.73,-89 40.74,-87.1 40.85,-86.93 ' +
      '41.17,-86.93 41.18,-86.47 41.43,-86.47 41.76,-86.52'
  ),
  KS: west(
    MOUNTAIN,
    '37.73,-103 37.74,-101.54 39.13,-101.48 39.14,-101.39 39.57,-101.41 39.58,-103'
  ),
  KY: west(
    CENTRAL,
    '36.6,-84.98 37,-84.92 37.18,-85 37.3,-85.38 37.45,-85.62 37.46,-86.05 37.6,-86.2 ' +
      '37.9,-86.2 38.05,-86.45 38.2,-87'
  ),
  MI: west(
    CENTRAL,
    '45.98,-87.33 45.99,-87.62 46.25,-87.62 46.26,-88.12 46.42,-88.12 46.43,-89.3 46.5,-89.7 ' +
      '46.77,-89.89 46.8,-91'
  ),
  ND: west(
    MOUNTAIN,
    '45.9,-101 46.4,-101.2 46.63,-101.7 46.7,-102.1 47.3,-102.15 47.45,-102.7 47.5,-104.2'
  ),
  NE: west(MOUNTAIN, '40,-101.32 41.4,-101.27 41.42,-101.4 41.74,-101.42 41.75,-100.85 43,-100.8'),
  NV: east(MOUNTAIN, '40.6,-113 40.61,-114.2 40.85,-114.2 40.86,-113'),
  ON: west('America/Winnipeg', '49,-90'),
  OR: east('America/Boise', '42.44,-116 42.45,-118.22 44.2,-118.2 44.3,-117.6 44.31,-116'),
  SD: west(MOUNTAIN, '43,-101.23 43.85,-101.06 44.17,-101 44.2,-100.6 45.94,-100.5'),
  TN: east(
    EASTERN,
    '34.98,-85.47 35.2,-85.38 35.45,-85.17 35.75,-84.92 35.92,-84.72 36.15,-84.9 36.3,-84.72 36.6,-84.78'
  ),
  TX: west(MOUNTAIN, '31,-104.92'),
}

/** Where a border cuts off only a corner, the ZIP codes near it. The rest need no closer look. */
export const ZIPS_NEAR_BORDER: Record<string, RegExp | undefined> = {
  AZ: /^8(59|6)/,
  FL: /^32[345]/,
  MI: /^49[89]/,
  NV: /^898/,
  OR: /^979/,
  TX: /^(79[89]|885)/,
}
