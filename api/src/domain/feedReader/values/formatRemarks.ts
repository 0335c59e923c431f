const ABBREVIATIONS = new Map(
  (
    'a/c=air conditioning,appl=appliances,appls=appliances,approx=approximately,att=attached,' +
    'bdrm=bedroom,bdrms=bedrooms,bedrm=bedroom,bedrms=bedrooms,bkfst=breakfast,bkyd=backyard,' +
    'bldg=building,bsmt=basement,bth=bath,bths=baths,cath=cathedral,clst=closet,cntrs=counters,' +
    'conv=convenient,cov=covered,dbl=double,det=detached,dw=dishwasher,eik=eat-in kitchen,' +
    'fam=family,fin=finished,flr=floor,flrs=floors,fncd=fenced,fp=fireplace,fplc=fireplace,' +
    'frplc=fireplace,gar=garage,grt=great,hdwd=hardwood,hdwds=hardwoods,hrdwd=hardwood,' +
    'incl=including,kit=kitchen,kitch=kitchen,lg=large,lge=large,lrg=large,liv=living,lr=living room,' +
    'lvl=level,mbr=primary bedroom,mstr=primary,nbhd=neighborhood,nr=near,pkg=parking,prkg=parking,' +
    'pvt=private,remod=remodeled,renov=renovated,rm=room,rms=rooms,ss=stainless steel,' +
    'sqft=sq ft,upd=updated,updtd=updated,w/d=washer/dryer,w/o=without,wic=walk-in closet,' +
    'wbfp=wood-burning fireplace,yd=yard,yr=year,yrs=years'
  )
    .split(',')
    .map((pair) => pair.split('=') as [string, string])
)
// These are also ordinary words or brands, so they are expanded only among other abbreviations.
const AMBIGUOUS_ABBREVIATIONS = new Set(['kit', 'fin', 'lg', 'att', 'cath', 'liv', 'gar'])
const ACRONYMS = /\b(hoa|hvac|ac|tv|rv|ev|bbq|led|fha|va|adu|isd|hdtv|lvp|usa|tlc|i(?=-\d| |'))\b/g
const ROOM_COUNT = /\b(\d+(?:\.\d+)?)[ -]?(?:(br|bd|bdr)|ba)s?\b/gi
const SHORT_WORD = /\b(?:a\/c|w\/[od]|[a-z]{2,6})\b/gi
const ALL_CAPS_PHRASE =
  /(?<![\p{L}\d])\p{Lu}{2}[\p{Lu}\d'’]*(?:[^\p{L}]{1,12}\p{Lu}[\p{Lu}\d'’]*){2,}(?!\p{Ll})/gu

function expandAbbreviations(text: string): string {
  const words = text.toLowerCase().match(SHORT_WORD) ?? []
  const isShorthand =
    words.filter((word) => ABBREVIATIONS.has(word) && !AMBIGUOUS_ABBREVIATIONS.has(word)).length > 1
  return text
    .replace(ROOM_COUNT, (_, count, bedroom) => `${count} ${bedroom ? 'bed' : 'bath'}`)
    .replace(/(\d) ?(?:sf|sqft)\b/gi, '$1 sq ft')
    .replace(SHORT_WORD, (word) => {
      const key = word.toLowerCase()
      return ((isShorthand || !AMBIGUOUS_ABBREVIATIONS.has(key)) && ABBREVIATIONS.get(key)) || word
    })
    .replace(/\bw\/ ?/gi, 'with ')
}

const toLowerCaseExceptAcronyms = (text: string): string =>
  text.toLowerCase().replace(ACRONYMS, (s) => s.toUpperCase())

/** Prepares remarks for publishing: it lowercases all-caps text and expands MLS abbreviations. */
export function formatRemarks(remarks: string): string {
  const isAllCapitals = !/\p{Ll}/u.test(remarks)
  return expandAbbreviations(
    isAllCapitals
      ? toLowerCaseExceptAcronyms(remarks)
      : remarks.replace(ALL_CAPS_PHRASE, toLowerCaseExceptAcronyms)
  )
    .replace(/[*~]{2,}/g, ' ')
    .replace(/([!?])[!?]+/g, '$1')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(
      /(?:^|(?<!\b(?:[Ss]q|[Ff]t|[Ss]t|[Dd]r|[Aa]ve|[Rr]d|[Mm]t|etc|approximately))[.!?] )\p{Ll}(?!\p{Lu})/gu,
      (s) => s.toUpperCase()
    )
}
