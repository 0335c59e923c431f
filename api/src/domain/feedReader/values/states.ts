const UNITED_STATES =
  'AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,' +
  'DE Delaware,DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,' +
  'IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,' +
  'MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,' +
  'NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,ND North Dakota,' +
  'OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,SC South Carolina,' +
  'SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,' +
  'WV West Virginia,WI Wisconsin,WY Wyoming,PR Puerto Rico,VI Virgin Islands,GU Guam'
const CANADA =
  'AB Alberta,BC British Columbia,MB Manitoba,NB New Brunswick,NL Newfoundland and Labrador,' +
  'NS Nova Scotia,NT Northwest Territories,NU Nunavut,ON Ontario,PE Prince Edward Island,' +
  'QC Quebec,SK Saskatchewan,YT Yukon'

const toStateKey = (name: string): string =>
  name.toLowerCase().replace('é', 'e').replace('&', 'and').replace(/[ .]/g, '')

const CODES = new Map(
  `${UNITED_STATES},${CANADA}`.split(',').flatMap((entry) => {
    const code = entry.slice(0, 2)
    return [code, toStateKey(code), toStateKey(entry.slice(3))].map((key) => [key, code] as const)
  })
)

/** Returns the two-letter code of a US state or Canadian province, given its code or name. */
export const toStateCode = (text: string): string | null =>
  CODES.get(text) ?? CODES.get(toStateKey(text)) ?? null
