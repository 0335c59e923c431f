/** Maps each word to the ways that headers spell it. A plural ending in "s" needs no entry. */
const SPELLINGS: Record<string, string> = {
  address: 'addr add adr addres adress',
  agent: 'agt agnt realtor member salesperson',
  area: 'ar',
  association: 'assoc hoa',
  bath: 'ba bth bathroom bathrm washroom wr',
  bed: 'bd br bdr bdrm bedrm bedroom',
  building: 'bldg bld',
  built: 'blt build constructed',
  city: 'cit cty town municipality locality suburb',
  close: 'closed closing sold settled',
  code: 'cd',
  date: 'dt',
  description: 'desc descr',
  direction: 'dir directional',
  district: 'dist',
  email: 'mail',
  feet: 'ft foot footage',
  finished: 'fin',
  floor: 'fl flr',
  garage: 'gar',
  half: 'partial part hlf powder',
  id: 'identifier uid',
  latitude: 'lat',
  list: 'listing listed lst',
  living: 'liv lvg livable heated htd',
  longitude: 'lng lon long',
  mls: 'ml',
  modified: 'modification mod updated update upd',
  name: 'nm',
  number: 'no num nbr nr numb',
  office: 'ofc offc off brokerage firm company agency',
  original: 'orig org',
  phone: 'ph tel telephone cell',
  photo: 'img image pic picture media gallery',
  postal: 'zip post postcode',
  price: 'prc pr',
  private: 'priv pvt',
  property: 'prop properties home',
  public: 'pub',
  remark: 'rem rmk rmrk',
  school: 'sch schl',
  square: 'sq sqr',
  status: 'stat sts',
  street: 'str',
  subdivision: 'subdiv subd',
  suffix: 'sfx suf suff',
  total: 'tot ttl',
  type: 'typ',
  unit: 'apt suite unt',
  url: 'uri href src link',
  year: 'yr',
  'list price': 'lp',
  'close price': 'sp',
  'original list price': 'olp',
  'list agent': 'la',
  'list office': 'lo',
  'square feet': 'sqft sf sft',
  'full bath': 'fb fbath fbth',
  'half bath': 'hb hbath hbth',
  'living area': 'gla sfla',
  'open house': 'oh',
  'year built': 'yb ybt',
  'house number': 'hsn',
  'direction prefix': 'drp',
  'direction suffix': 'drs',
  'unit count': 'units',
  'mls number': 'ln mln',
}

export const WORDS_BY_SPELLING = new Map(
  Object.entries(SPELLINGS).flatMap(([meaning, spellings]) =>
    spellings.split(' ').map((spelling) => [spelling, meaning.split(' ')] as const)
  )
)

export const toWordSet = (words: string): Set<string> => new Set(words.match(/\S+/g))

/** These words say nothing about which fact a column holds. */
export const NEUTRAL_WORDS = toWordSet(
  'list property l lm lmd mp lfd lv the of or in on at is has a 1 value text yn flag standard field ' +
    'detail basic info information data column approx apx est estimated current concat attribute ' +
    'result node content raw formatted unformatted numeric int dec char fact hdp general usd dol'
)

/** These words mean that a column is about something else, unless a field expects them. */
export const OTHER_SUBJECT_WORDS = toWordSet(
  'agent office broker participant individual profile owner seller selling buyer co colist tenant occupant contact builder lender ' +
    'close original previous prior last old per tax assessed assessment association fee deposit ' +
    'school lot land garage parking basement room master guest pool cross mailing date time ' +
    'timestamp change modified history min minimum max maximum low high average median estimate ' +
    'zestimate rent lease count photo video tour virtual open legal parcel county phone fax email ' +
    'unit level floor main upper lower below nearby similar comp comparable neighborhood ' +
    'market display internet url logo avatar security commission ratio percent reduction range ' +
    'sale construction advertiser branding mortgage loan document ship shipping billing water'
)
